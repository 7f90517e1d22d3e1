/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/light.h"

#include <string.h>

static void toggle(struct lp_light *light)
{
	if (light->state != LP_LIGHT_OPEN && !light->blink && !light->flash)
		light->state = light->state == LP_LIGHT_ON ? LP_LIGHT_OFF : LP_LIGHT_ON;
}

bool lp_light_set(struct lp_light *light, const char *word)
{
	if (strcmp(word, "on") == 0)
		*light = (struct lp_light){ .state = LP_LIGHT_ON };
	else if (strcmp(word, "off") == 0)
		*light = (struct lp_light){ .state = LP_LIGHT_OFF };
	else if (strcmp(word, "open") == 0)
		*light = (struct lp_light){ .state = LP_LIGHT_OPEN };
	else if (strcmp(word, "toggle") == 0)
		toggle(light);
	else if (strcmp(word, "blink") == 0)
		light->blink = true;
	else if (strcmp(word, "flash") == 0)
		light->flash = true;
	else
		return false;
	return true;
}

static bool is_set(struct lp_light light)
{
	return light.state != LP_LIGHT_OPEN || light.blink || light.flash;
}

bool lp_light_is_dark(struct lp_light client, struct lp_light screen, struct lp_moment *moment)
{
	struct lp_light light = is_set(client) ? client : screen;
	bool inverted =
		light.flash ? lp_pulse(moment, 1, 8) : light.blink && lp_pulse(moment, 2, 16);

	return is_set(light) && (light.state == LP_LIGHT_ON) == inverted;
}
