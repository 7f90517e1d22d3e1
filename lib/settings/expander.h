/* SPDX-License-Identifier: MIT */
/* The address and bus_speed keys. */
#ifndef LIB_SETTINGS_EXPANDER_H
#define LIB_SETTINGS_EXPANDER_H

#include "lib/settings/settings.h"

/* Each gives 0 for auto, and returns 0 or -EINVAL. */
int expander_parse_address(const char *text, uint8_t *address, struct failure *failure);
int expander_parse_speed(const char *text, uint32_t *hertz, struct failure *failure);

bool expander_has_address(enum backend backend, uint32_t address);

#endif
