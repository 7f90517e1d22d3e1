/* SPDX-License-Identifier: MIT */
/* An OLED's dots are its light. Its lowest level is still lit, so dark is light_hides_dots(). */
#include "lib/light/driver.h"

static struct light_abilities abilities(const struct settings *settings)
{
	(void)settings;
	return (struct light_abilities){ .switches = true };
}

const struct light_ops oled_light = { .abilities = abilities };
