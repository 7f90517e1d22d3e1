/* SPDX-License-Identifier: MIT */
/* I2C adapters as sysfs describes them, which it does with or without i2c-dev. */
#ifndef LIB_OS_ADAPTER_H
#define LIB_OS_ADAPTER_H

#include <stdbool.h>
#include <stdint.h>

#include "common/base/failure.h"
#include "lib/os/sysfs.h"

#define ADAPTER_NAME_SIZE 64

#define ENABLE_I2C_ADVICE "enable I2C (on a Raspberry Pi: sudo raspi-config nonint do_i2c 0)"

void adapter_list(struct device_list *list);

/* False, with an empty name, if there is no such adapter. */
bool adapter_name(unsigned int number, char name[ADAPTER_NAME_SIZE]);

/* The adapter with this name or, failing that, the only one whose name starts so. */
int adapter_find(const char *name, unsigned int *number, struct failure *failure);

bool adapter_in_device_tree(unsigned int number);

/* The clock in Hz by the device tree, or 0 if it does not say. */
uint32_t adapter_clock(unsigned int number);

#endif
