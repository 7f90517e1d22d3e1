/* SPDX-License-Identifier: MIT */
/*
 * The backlight of a handle. Whatever else drives it, the light pins of the panel's own bus switch
 * with it, since a dimmer is often in series with a backpack's transistor.
 *
 * A light that fails never fails the panel: it keeps its `problem`, and is tried again at each
 * change, check and refresh. Nothing is sent to it until the panel itself has answered.
 */
#ifndef LIB_LIGHT_LIGHT_H
#define LIB_LIGHT_LIGHT_H

#include "common/base/lighting.h"
#include "lib/controller/ops.h"
#include "lib/os/i2c.h"
#include "lib/os/sysfs.h"

struct light {
	struct lighting wanted;

	/* The rest is valid while the panel is open. */
	const struct light_ops *ops;
	const struct settings *settings;
	struct controller *controller;
	struct lighting sent;
	bool working;
	struct failure problem; /* empty while it works */

	/* What a driver's open() has found. */
	struct i2c_device *chip;
	char folder[DEVICE_PATH_SIZE];
};

struct light_abilities {
	bool switches;
	bool dims;
	bool has_colour;
};

/* These two touch no hardware, though they ask sysfs what a kernel LED can do. */
struct light_abilities light_abilities(const struct settings *settings);
struct lighting light_nearest(const struct settings *settings, struct lighting wanted);

/* Chooses the driver, and touches no hardware. It keeps `wanted`. */
void light_attach(struct light *light, struct controller *controller);

/* Lets go of its chip, if it has one. A later call takes it again. */
void light_close(struct light *light);

/* The bus's light pins that should be lit, which bus_connect() must know before it moves any. */
signal_set light_pins(const struct light *light);

/* Whether darkness means switching the dots off, as it does on an OLED. */
bool light_hides_dots(const struct light *light, const struct settings *settings);

/* The first sends `wanted` if it has changed. The second sends it, and the set-up, in any case. */
void light_show(struct light *light);
void light_refresh(struct light *light);

/* False if its chip shows that the module has been without power. */
bool light_is_intact(struct light *light);

#endif
