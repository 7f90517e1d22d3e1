/* SPDX-License-Identifier: MIT */
/* The public calls for the backlight. */
#include <errno.h>
#include <inttypes.h>

#include "common/base/macros.h"
#include "lib/handle.h"

bool charlcd_has_colour(const struct charlcd *lcd)
{
	return light_abilities(&lcd->settings).has_colour;
}

bool charlcd_can_dim(const struct charlcd *lcd)
{
	return light_abilities(&lcd->settings).dims;
}

bool charlcd_can_switch_light(const struct charlcd *lcd)
{
	return light_abilities(&lcd->settings).switches;
}

void charlcd_nearest_light(const struct charlcd *lcd, unsigned int *brightness, uint32_t *colour)
{
	struct lighting wanted = { MIN(*brightness, FULL_BRIGHTNESS), *colour & RGB_WHITE };
	struct lighting nearest = light_nearest(&lcd->settings, wanted);

	*brightness = nearest.brightness;
	*colour = nearest.colour;
}

int charlcd_set_light(struct charlcd *lcd, unsigned int brightness, uint32_t colour)
{
	if (brightness > FULL_BRIGHTNESS)
		return fail(&lcd->failure, -EINVAL, "a brightness is 0 to 100, not %u", brightness);
	if (colour > RGB_WHITE)
		return fail(&lcd->failure, -EINVAL, "a colour is 0xRRGGBB, not %#" PRIx32, colour);

	bool had_dots = handle_shows_dots(lcd);

	lcd->light.wanted = (struct lighting){ brightness, colour };
	if (handle_shows_dots(lcd) != had_dots)
		return charlcd_set_display(lcd, lcd->display_on);
	return lcd->open ? panel_show(&lcd->panel) : 0;
}

int charlcd_set_backlight(struct charlcd *lcd, enum charlcd_light light)
{
	if ((unsigned int)light > CHARLCD_LIGHT_ON)
		return fail(&lcd->failure, -EINVAL, "there is no backlight colour %d", (int)light);
	return charlcd_set_light(lcd, FULL_BRIGHTNESS, rgb_of_primaries(light));
}
