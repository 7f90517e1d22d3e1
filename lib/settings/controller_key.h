/* SPDX-License-Identifier: MIT */
/* The key `controller`, which says what is behind an expander or GPIO lines. */
#ifndef LIB_SETTINGS_CONTROLLER_KEY_H
#define LIB_SETTINGS_CONTROLLER_KEY_H

#include "lib/settings/settings.h"

int set_controller(struct settings *settings, const char *value, struct failure *failure);
void get_controller(const struct settings *settings, char *text);
int controller_check_key(const struct settings *settings, const char **key,
			 struct failure *failure);

/* FT1 and FT0, the bits of a WS0010's function set that choose the table that `rom` names. */
uint8_t ws0010_font_table(const struct settings *settings);

#endif
