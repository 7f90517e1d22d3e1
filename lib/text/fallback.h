/* SPDX-License-Identifier: MIT */
/* What to show for a character that gets no glyph slot. */
#ifndef LIB_TEXT_FALLBACK_H
#define LIB_TEXT_FALLBACK_H

#include "lib/text/rom.h"

/* The code of the character itself, else of a look-alike, its nearest plain letter or '?'. */
uint8_t fallback_code(const struct rom *rom, uint32_t character);

#endif
