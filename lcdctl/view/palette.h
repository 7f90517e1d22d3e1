/* SPDX-License-Identifier: MIT */
/* The colours of a panel: dark dots on glass that is lit from behind. */
#ifndef LCDCTL_VIEW_PALETTE_H
#define LCDCTL_VIEW_PALETTE_H

#include <stdint.h>

/* 0xRRGGBB */
typedef uint32_t rgb_t;

struct palette {
	const char *backlight;
	rgb_t glow; /* the middle of the glass */
	rgb_t edge; /* its rim, where less light arrives */
	rgb_t ink;
	uint8_t glass_of_256; /* listed, as the nearest of the 256 often has another hue */
	uint8_t unlit_of_256;
	uint8_t glass_of_8;
};

/* How much of the ink shows in a dot that is off, in percent. */
#define UNLIT_INK 9

/* An unknown colour looks like "on". */
const struct palette *palette_for(const char *backlight);

rgb_t rgb_mix(rgb_t from, rgb_t to, unsigned int percent);

#endif
