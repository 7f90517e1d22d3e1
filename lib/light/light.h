/* SPDX-License-Identifier: MIT */
/* The backlight: what it should be, and the driver that makes it so. Each driver is one file. */
#ifndef LIB_LIGHT_LIGHT_H
#define LIB_LIGHT_LIGHT_H

#include "lib/bus/bus.h"

struct light;

/* Each does the work of the light_ call of the same name. */
struct light_ops {
	signal_set (*pins)(const struct light *light);
	void (*show)(struct light *light);
};

extern const struct light_ops pins_light;

struct light {
	enum charlcd_light wanted;
	const struct light_ops *ops;
	struct bus *bus;
};

/* Chooses the driver for the panel on this bus. Touches no hardware, and keeps `wanted`. */
void light_attach(struct light *light, struct bus *bus);

/* The bus's light pins that should be lit, which bus_connect() must know before it moves any. */
signal_set light_pins(const struct light *light);

/* Makes the light as `wanted` says. */
void light_show(struct light *light);

#endif
