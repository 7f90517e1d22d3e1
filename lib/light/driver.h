/* SPDX-License-Identifier: MIT */
/* What a kind of light provides. Each is one file, and one line in the table in light.c. */
#ifndef LIB_LIGHT_DRIVER_H
#define LIB_LIGHT_DRIVER_H

#include "lib/light/light.h"

/* All but the first may be NULL. An int is 0, or a negative errno with `light->problem` set. */
struct light_ops {
	struct light_abilities (*abilities)(const struct settings *settings);

	/* Comes before the controller first starts, and touches no hardware. */
	void (*attach)(struct light *light);

	/* Finds the device, and makes as sure as it can that it is the right one. */
	int (*open)(struct light *light);

	/* Neither may make the light blink. set_up() comes second, so that no old level shows. */
	int (*show)(struct light *light, struct lighting lighting);
	int (*set_up)(struct light *light);

	/* Returns 1 if the device has been reset since set_up(). */
	int (*was_reset)(struct light *light);
};

extern const struct light_ops pca9633_light, sgm31323_light, sn3193_light, dfrobot_light, pwm_light,
	led_light, oled_light;

/*
 * The duty or current, of `full`, at which one primary gives this lighting. Where there is any
 * light at all, the strongest primary gets at least 1.
 */
uint32_t light_level(struct lighting lighting, enum primary primary, uint32_t full);

/* The same for the strongest primary, which is all that a light of one colour has. */
uint32_t light_peak_level(struct lighting lighting, uint32_t full);

#endif
