/* SPDX-License-Identifier: MIT */
#include "lib/light/light.h"

void light_attach(struct light *light, struct bus *bus)
{
	light->ops = &pins_light;
	light->bus = bus;
}

signal_set light_pins(const struct light *light)
{
	return light->ops->pins(light);
}

void light_show(struct light *light)
{
	light->ops->show(light);
}
