/* SPDX-License-Identifier: MIT */
/* A glyph as users write it. */
#ifndef COMMON_PROTOCOL_GLYPH_H
#define COMMON_PROTOCOL_GLYPH_H

#include <stddef.h>
#include <stdint.h>

#include "common/base/failure.h"

#define GLYPH_WIDTH 5
#define GLYPH_MAX_ROWS 11
#define GLYPH_ROW_TEXT_SIZE (GLYPH_WIDTH + 1)

struct glyph {
	uint8_t height; /* as given: 7, 8, 10 or 11 */
	uint8_t dots[GLYPH_MAX_ROWS];
};

/* One word for each row: 0x0a, 0b01010, B01010, 01010, 10 or .#.#. Returns 0 or -EINVAL. */
int glyph_parse(char *const *rows, size_t count, struct glyph *glyph, struct failure *failure);

/* The two steps of glyph_parse(), for a caller that has its own way to say where a row is. */
int glyph_parse_row(const char *word, uint8_t *dots, struct failure *failure);
int glyph_check_height(size_t count, struct failure *failure);

/* Writes a row as .#.#. and returns `text`. */
const char *glyph_format_row(uint8_t dots, char text[GLYPH_ROW_TEXT_SIZE]);

#endif
