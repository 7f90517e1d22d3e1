/* SPDX-License-Identifier: MIT */
/* A glyph as users write it. */
#ifndef COMMON_PROTOCOL_GLYPH_H
#define COMMON_PROTOCOL_GLYPH_H

#include <stdbool.h>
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

/* One word for each row, such as 0x0a, B01010, 10 or .#.#., and perhaps a comma. 0 or -EINVAL. */
int glyph_parse(char *const *rows, size_t count, struct glyph *glyph, struct failure *failure);

/* All zeros is a glyph with no rows yet. */
struct glyph_reader {
	uint8_t dots[GLYPH_MAX_ROWS];
	size_t count;
	bool has_0;
	bool has_32;
	bool has_high_bits; /* a row has set `high_bits`, perhaps to 0 */
	uint8_t high_bits;
};

/* The steps of glyph_parse(), for a caller that has its own way to say where a row is. */
int glyph_add_row(struct glyph_reader *reader, const char *word, struct failure *failure);
int glyph_finish(const struct glyph_reader *reader, struct glyph *glyph, struct failure *failure);

bool glyph_is_height(size_t count);

enum glyph_word {
	GLYPH_NUMBER, /* of any size */
	GLYPH_PICTURE,
	GLYPH_OTHER,
};

enum glyph_word glyph_word_kind(const char *start, size_t length);

/* Writes a row as .#.#. and returns `text`. */
const char *glyph_format_row(uint8_t dots, char text[GLYPH_ROW_TEXT_SIZE]);

#endif
