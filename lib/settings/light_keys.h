/* SPDX-License-Identifier: MIT */
/* The key `light`, and the keys that say where its device is. */
#ifndef LIB_SETTINGS_LIGHT_KEYS_H
#define LIB_SETTINGS_LIGHT_KEYS_H

#include "lib/settings/settings.h"

/* By enum light_kind, and ending in NULL. */
extern const char *const light_words[];

set_fn set_light, set_light_address, set_light_device, set_light_channel, set_light_current,
	set_light_active;
get_fn get_light, get_light_address, get_light_device, get_light_channel, get_light_current,
	get_light_active;

/* These fill in the defaults. The address is 0 for a light that is no I2C chip. */
enum light_kind light_kind(const struct settings *settings);
uint8_t light_address(const struct settings *settings);
int light_channel(const struct settings *settings);

/* For a real backend: the keys suit each other and the panel. 0 or -EINVAL. */
int light_check_keys(const struct settings *settings, const char **key, struct failure *failure);

#endif
