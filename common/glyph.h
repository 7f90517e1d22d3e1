/* SPDX-License-Identifier: MIT */
/* A glyph as users write it. */
#ifndef COMMON_GLYPH_H
#define COMMON_GLYPH_H

#include <stddef.h>
#include <stdint.h>

#include "common/failure.h"

#define GLYPH_MAX_ROWS 11
#define GLYPH_ROW_TEXT_SIZE 6

struct glyph {
	uint8_t height; /* as given: 7, 8, 10 or 11 */
	uint8_t dots[GLYPH_MAX_ROWS];
};

/* One word for each row: 0x0a, 0b01010, 10 or .#.#. Returns 0 or -EINVAL. */
int glyph_parse(char *const *rows, size_t count, struct glyph *glyph, struct failure *failure);

/* Writes a row as .#.#. and returns `text`. */
const char *glyph_format_row(uint8_t dots, char text[GLYPH_ROW_TEXT_SIZE]);

#endif
