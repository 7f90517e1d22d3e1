/* SPDX-License-Identifier: MIT */
/* From brightness as the eye sees it to the share of the light's full output. */
#include "lib/light/driver.h"

/* The inverse of CIE 1976 lightness, with both sides from 0 to 1. Half as bright takes 18%. */
static double luminance(double lightness)
{
	double root = (lightness + 0.16) / 1.16;

	return lightness > 0.08 ? root * root * root : lightness / 9.033;
}

/* A colour's part goes through the curve apart from the brightness, so dimming keeps the hue. */
static uint32_t level_of_part(struct lighting lighting, unsigned int part, uint32_t full)
{
	double share =
		luminance(lighting.brightness / (double)FULL_BRIGHTNESS) * luminance(part / 255.0);
	uint32_t level = (uint32_t)(share * full + 0.5);

	return !level && share > 0 && part == rgb_peak(lighting.colour) ? 1 : level;
}

uint32_t light_level(struct lighting lighting, enum primary primary, uint32_t full)
{
	return level_of_part(lighting, rgb_part(lighting.colour, primary), full);
}

uint32_t light_peak_level(struct lighting lighting, uint32_t full)
{
	return level_of_part(lighting, rgb_peak(lighting.colour), full);
}
