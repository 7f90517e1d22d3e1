/* SPDX-License-Identifier: MIT */
/* I2C adapters as sysfs describes them, which it does with or without i2c-dev. */
#ifndef LIB_OS_ADAPTER_H
#define LIB_OS_ADAPTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/base/failure.h"
#include "lib/os/sysfs.h"

#define ADAPTER_NAME_SIZE 64

#define ENABLE_I2C_ADVICE "enable I2C (on a Raspberry Pi: sudo raspi-config nonint do_i2c 0)"

void adapter_list(struct device_list *list);

/* False, with an empty name, if there is no such adapter. */
bool adapter_name(unsigned int number, char name[ADAPTER_NAME_SIZE]);

/*
 * A USB adapter's name may end in numbers that change when it is replugged. This is the length of
 * the name without them.
 */
size_t adapter_lasting_length(const char *name);

static inline bool adapter_has_usb_numbers(const char *name)
{
	return name[adapter_lasting_length(name)] != '\0';
}

/* The adapter with this name or, failing that, the only one that starts as it does. */
int adapter_find(const char *name, unsigned int *number, struct failure *failure);

/*
 * Once two USB adapters of one make have been seen together, which sets `*has_twin`, the one that
 * is left must not pass for the other. Gives -ENOENT if adapter_find() could confuse them so.
 */
int adapter_check_twin(const char *name, bool *has_twin, struct failure *failure);

bool adapter_is_usb(unsigned int number);
bool adapter_in_device_tree(unsigned int number);

/* The clock in Hz by the device tree, or 0 if it does not say. */
uint32_t adapter_clock(unsigned int number);

#endif
