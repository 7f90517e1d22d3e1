/* SPDX-License-Identifier: MIT */
/* The built-in 5x8 font, whose source is the sheets in font/. */
#ifndef LIB_TEXT_FONT_H
#define LIB_TEXT_FONT_H

#include <stdbool.h>
#include <stdint.h>

#define FONT_HEIGHT 8
#define FULL_ROW 0x1f

#define FULL_BLOCK 0x2588
#define REPLACEMENT_CHARACTER 0xfffd

/* A number that characters share if they have the same picture. 0 if the font lacks it. */
uint16_t font_shape(uint32_t character);

/* Fills `height` rows, FONT_HEIGHT or more. Gives false, and no rows, if the font lacks it. */
bool font_draw(uint32_t character, unsigned int height, uint8_t *dots);

/* The simpler character that the sheets name to stand in for this one, or 0. */
uint32_t font_plain(uint32_t character);

/* The ASCII, of at most 8 characters, with which the sheets spell it out, or NULL. */
const char *font_spelling(uint32_t character);

#endif
