/* SPDX-License-Identifier: MIT */
/* An OLED's dots are its light. Its lowest level is still lit, so dark is light_hides_dots(). */
#include "lib/controller/controller.h"
#include "lib/light/driver.h"

/* A WS0010's only other level comes from stopping its converter, which is no way to dim. */
static struct light_abilities abilities(const struct settings *settings)
{
	return (struct light_abilities){ .switches = true,
					 .dims = settings_chip(settings) == BACKEND_US2066 };
}

/* The controller sends its level again at each start and refresh. */
static int show(struct light *light, struct lighting lighting)
{
	struct controller *controller = light->controller;
	uint8_t level = (uint8_t)light_peak_level(lighting, UINT8_MAX);

	if (level != controller->level) {
		controller->level = level;
		controller_adjust(controller);
	}
	return 0;
}

static void attach(struct light *light)
{
	show(light, light_nearest(light->settings, light->wanted));
}

const struct light_ops oled_light = { .abilities = abilities, .attach = attach, .show = show };
