/* SPDX-License-Identifier: MIT */
/* What the kernel would remember about an open descriptor. Errors are negative errno values. */
#ifndef TESTS_STANDIN_PRELOAD_DESCRIPTOR_H
#define TESTS_STANDIN_PRELOAD_DESCRIPTOR_H

#include <sys/types.h>

#include "tests/standin/machine.h"

enum descriptor_kind {
	DESCRIPTOR_BUS,
	DESCRIPTOR_CHIP,
	DESCRIPTOR_LINES,
};

struct descriptor {
	enum descriptor_kind kind;
	unsigned int number; /* of the bus or chip */
	unsigned int generation;
	int fd;
	uint8_t address;

	int lock_fd; /* holds the lines against every other request */
	unsigned int line_count;
	uint8_t lines[MAX_LINES];
};

/* Finds the device that a file under the dev tree stands for. Returns its node, or NULL. */
struct node *descriptor_identify(struct machine *machine, uint64_t inode,
				 struct descriptor *descriptor);

/* Takes over a descriptor just opened under the stand-in's trees. Closes it on failure. */
int descriptor_adopt(int fd);

/* Keeps a copy. Closes its descriptors on failure. */
int descriptor_keep(const struct descriptor *descriptor);

/* NULL for a descriptor that is not the stand-in's. */
struct descriptor *descriptor_of(int fd);

static inline bool descriptor_is_live(const struct descriptor *descriptor, const struct node *node)
{
	return node->present && node->generation == descriptor->generation;
}

int i2c_dev_ioctl(struct descriptor *descriptor, unsigned int request, void *argument);
ssize_t i2c_dev_transfer(const struct descriptor *descriptor, bool read, void *bytes, size_t count);

int gpio_cdev_ioctl(const struct descriptor *descriptor, unsigned int request, void *argument);

#endif
