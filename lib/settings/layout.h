/* SPDX-License-Identifier: MIT */
/* The size and row_offsets keys, and which layouts a controller can drive. */
#ifndef LIB_SETTINGS_LAYOUT_H
#define LIB_SETTINGS_LAYOUT_H

#include "lib/settings/settings.h"

/* Reads 16x2, 16X2, 16 x 2 or 16×2. */
bool layout_parse_pair(const char *text, uint32_t *first, uint32_t *second);

/* Each returns 0 or -EINVAL. */
int layout_parse_size(struct layout *layout, const char *text, struct failure *failure);
int layout_parse_offsets(struct layout *layout, const char *text, struct failure *failure);
int layout_check(const struct layout *layout, const char **key, struct failure *failure);

void layout_format_offsets(const struct layout *layout, char text[SETTING_TEXT_SIZE]);

#endif
