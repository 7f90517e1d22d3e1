/* SPDX-License-Identifier: MIT */
/* What the kernel would remember about an open descriptor. Errors are negative errno values. */
#ifndef TESTS_STANDIN_PRELOAD_HANDLE_H
#define TESTS_STANDIN_PRELOAD_HANDLE_H

#include <sys/types.h>

#include "tests/standin/world.h"

enum handle_kind {
	HANDLE_BUS,
	HANDLE_CHIP,
	HANDLE_LINES,
};

struct handle {
	enum handle_kind kind;
	unsigned int number; /* of the bus or chip */
	unsigned int generation;
	int fd;
	uint8_t address;

	int lock_fd; /* holds the lines against every other request */
	unsigned int line_count;
	uint8_t lines[MAX_LINES];
};

/* Finds the device that a file under the dev tree stands for. Returns its node, or NULL. */
struct node *handle_identify(struct world *world, uint64_t inode, struct handle *handle);

/* Takes over a descriptor just opened under the stand-in's trees. Closes it on failure. */
int handle_adopt(int fd);

/* Keeps a copy. Closes its descriptors on failure. */
int handle_keep(const struct handle *handle);

/* NULL for a descriptor that is not the stand-in's. */
struct handle *handle_of(int fd);

static inline bool handle_is_live(const struct handle *handle, const struct node *node)
{
	return node->present && node->generation == handle->generation;
}

int i2c_dev_ioctl(struct handle *handle, unsigned int request, void *argument);
ssize_t i2c_dev_transfer(const struct handle *handle, bool read, void *bytes, size_t count);

int gpio_cdev_ioctl(const struct handle *handle, unsigned int request, void *argument);

#endif
