/* SPDX-License-Identifier: MIT */
#include "lcdctl/view/palette.h"

#include <string.h>

#include "common/base/macros.h"

/* Their entries among the 256 colours are listed, as the nearest one often has another hue. */
static const struct palette plain = { 0xb9e03a, 0x86b512, 0x14240c, 148, 112, 2 };
static const struct palette plain_dark = { 0x66744a, 0x535f3b, 0x151b12, 101, 65, 7 };

/* The corners of the colour cube, with a bit of the index for each enum primary. */
static const struct palette corners[] = {
	{ 0x5c5e60, 0x4a4c4e, 0x121314, 241, 240, 7 }, /* dark */
	{ 0xff6a55, 0xd8332a, 0x2a0808, 203, 167, 1 }, /* red */
	{ 0x63ee72, 0x22b845, 0x06240e, 83, 77, 2 },   /* green */
	{ 0xffe552, 0xe0b416, 0x2a2006, 220, 184, 3 }, /* yellow */
	{ 0x72a4ff, 0x3668ea, 0x060e30, 111, 75, 4 },  /* blue */
	{ 0xf783f5, 0xc846cf, 0x2a082c, 213, 177, 5 }, /* magenta */
	{ 0x72eef2, 0x25b8c8, 0x05242a, 87, 80, 6 },   /* cyan */
	{ 0xf2f6fa, 0xbfcbda, 0x141a24, 255, 253, 7 }, /* white */
};

/* xterm's colours from 16 on are a cube, with the steps 0, 95, 135, 175, 215 and 255. */
static uint8_t nearest_of_256(rgb_t colour)
{
	unsigned int index = 0;

	for (enum primary primary = 0; primary < PRIMARY_COUNT; primary++) {
		unsigned int part = rgb_part(colour, primary);

		index = index * 6 + (part < 48 ? 0 : MAX((part - 35) / 40, 1));
	}
	return (uint8_t)(16 + index);
}

static struct palette blend(struct palette from, struct palette to, unsigned int percent)
{
	if (percent == 0 || percent == 100)
		return percent ? to : from;

	struct palette mixed = {
		.glow = rgb_mix(from.glow, to.glow, percent),
		.edge = rgb_mix(from.edge, to.edge, percent),
		.ink = rgb_mix(from.ink, to.ink, percent),
		.glass_of_8 = to.glass_of_8,
	};

	mixed.glass_of_256 = nearest_of_256(mixed.glow);
	mixed.unlit_of_256 = nearest_of_256(rgb_mix(mixed.glow, mixed.ink, UNLIT_INK));
	return mixed;
}

/* Blends the cube's corners along one axis after another. */
static struct palette coloured(rgb_t colour)
{
	struct palette points[ARRAY_SIZE(corners)];
	size_t count = ARRAY_SIZE(corners);

	memcpy(points, corners, sizeof(points));
	for (enum primary primary = 0; primary < PRIMARY_COUNT; primary++) {
		count /= 2;
		for (size_t i = 0; i < count; i++)
			points[i] = blend(points[2 * i], points[2 * i + 1],
					  rgb_part(colour, primary) * 100 / 255);
	}
	points[0].glass_of_8 = corners[rgb_to_primaries(colour)].glass_of_8;
	return points[0];
}

struct palette palette_for(struct lighting light, bool has_colour)
{
	if (has_colour)
		return blend(corners[0], coloured(light.colour), light.brightness);
	return blend(plain_dark, plain, light.brightness);
}

rgb_t rgb_mix(rgb_t from, rgb_t to, unsigned int percent)
{
	rgb_t mixed = 0;

	for (unsigned int shift = 0; shift < 24; shift += 8) {
		rgb_t sum =
			(from >> shift & 0xff) * (100 - percent) + (to >> shift & 0xff) * percent;

		mixed |= sum / 100 << shift;
	}
	return mixed;
}
