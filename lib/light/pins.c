/* SPDX-License-Identifier: MIT */
/* A backlight that is switched by one pin of the panel's own bus, or by one for each colour. */
#include "lib/light/light.h"

static signal_set lit_pins(const struct light *light)
{
	if (bus_has(light->bus, SIGNAL_RED))
		return (signal_set)light->wanted << SIGNAL_RED;
	return light->wanted == CHARLCD_LIGHT_OFF ? 0 : SIGNAL_BIT(SIGNAL_BACKLIGHT);
}

static void show(struct light *light)
{
	bus_set_light(light->bus, lit_pins(light));
}

const struct light_ops pins_light = { .pins = lit_pins, .show = show };
