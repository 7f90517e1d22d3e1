/* SPDX-License-Identifier: MIT */
#include "lcdctl/view/palette.h"

#include <string.h>

#include "common/base/macros.h"

const struct palette *palette_for(const char *backlight)
{
	static const struct palette palettes[] = {
		{ "on", 0xb9e03a, 0x86b512, 0x14240c, 148, 112, 2 },
		{ "off", 0x66744a, 0x535f3b, 0x151b12, 101, 65, 7 },
		{ "red", 0xff6a55, 0xd8332a, 0x2a0808, 203, 167, 1 },
		{ "green", 0x63ee72, 0x22b845, 0x06240e, 83, 77, 2 },
		{ "yellow", 0xffe552, 0xe0b416, 0x2a2006, 220, 184, 3 },
		{ "blue", 0x72a4ff, 0x3668ea, 0x060e30, 111, 75, 4 },
		{ "magenta", 0xf783f5, 0xc846cf, 0x2a082c, 213, 177, 5 },
		{ "cyan", 0x72eef2, 0x25b8c8, 0x05242a, 87, 80, 6 },
		{ "white", 0xf2f6fa, 0xbfcbda, 0x141a24, 255, 253, 7 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(palettes); i++)
		if (!strcmp(backlight, palettes[i].backlight))
			return &palettes[i];
	return palettes;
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
