/* SPDX-License-Identifier: MIT */
/* The colours of a panel: dark dots on glass that is lit from behind. */
#ifndef LCDCTL_VIEW_PALETTE_H
#define LCDCTL_VIEW_PALETTE_H

#include "common/base/lighting.h"

struct palette {
	rgb_t glow; /* the middle of the glass */
	rgb_t edge; /* its rim, where less light arrives */
	rgb_t ink;
	uint8_t glass_of_256; /* in a terminal's 256 colours */
	uint8_t unlit_of_256;
	uint8_t glass_of_8;
};

/* How much of the ink shows in a dot that is off, in percent. */
#define UNLIT_INK 9

/* A light of one colour is drawn as the usual yellow-green. */
struct palette palette_for(struct lighting light, bool has_colour);

rgb_t rgb_mix(rgb_t from, rgb_t to, unsigned int percent);

#endif
