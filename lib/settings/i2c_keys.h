/* SPDX-License-Identifier: MIT */
/* The address and bus_speed keys. */
#ifndef LIB_SETTINGS_I2C_KEYS_H
#define LIB_SETTINGS_I2C_KEYS_H

#include "lib/settings/settings.h"

/* Each gives 0 for auto, and returns 0 or -EINVAL. */
int address_parse(const char *text, uint8_t *address, struct failure *failure);
int bus_speed_parse(const char *text, uint32_t *hertz, struct failure *failure);

/* Whether the backend's chip can be at the address. 0 or -EINVAL. */
int address_check(const struct settings *settings, const char **key, struct failure *failure);

#endif
