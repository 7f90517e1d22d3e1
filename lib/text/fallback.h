/* SPDX-License-Identifier: MIT */
/* The one cell to show for a character that gets no glyph slot. spelling.h has longer forms. */
#ifndef LIB_TEXT_FALLBACK_H
#define LIB_TEXT_FALLBACK_H

#include "lib/text/rom.h"

/* The code of the character itself, else of a look-alike, its nearest plain letter or '?'. */
uint8_t fallback_code(const struct rom *rom, uint32_t character);

/* For a letter of a Cyrillic or Greek word, a code that reads as the same letter, or 0. */
uint8_t fallback_in_word(const struct rom *rom, uint32_t letter);

#endif
