/* SPDX-License-Identifier: MIT */
/* The size and row_offsets keys, and which layouts a controller can drive. */
#ifndef LIB_SETTINGS_MODULE_H
#define LIB_SETTINGS_MODULE_H

#include "lib/settings/settings.h"

/* Reads 16x2, 16X2, 16 x 2 or 16×2. */
bool module_parse_pair(const char *text, uint32_t *first, uint32_t *second);

/* Each returns 0 or -EINVAL. */
int module_parse_size(struct module *module, const char *text, struct failure *failure);
int module_parse_offsets(struct module *module, const char *text, struct failure *failure);
int module_check(const struct module *module, const char **key, struct failure *failure);

void module_format_offsets(const struct module *module, char text[SETTING_TEXT_SIZE]);

#endif
