/* SPDX-License-Identifier: MIT */
/* From brightness as the eye sees it to the share of the light's full output. */
#include "lib/light/driver.h"

/* The inverse of CIE 1976 lightness, with both sides from 0 to 1. Half as bright takes 18%. */
static double luminance(double lightness)
{
	double root = (lightness + 0.16) / 1.16;

	return lightness > 0.08 ? root * root * root : lightness / 9.033;
}

/* A colour's parts go through the curve apart from the brightness, so dimming keeps the hue. */
uint32_t light_level(struct lighting lighting, enum primary primary, uint32_t full)
{
	unsigned int part = rgb_part(lighting.colour, primary);
	double share =
		luminance(lighting.brightness / (double)FULL_BRIGHTNESS) * luminance(part / 255.0);
	uint32_t level = (uint32_t)(share * full + 0.5);

	return !level && share > 0 && part == rgb_peak(lighting.colour) ? 1 : level;
}
