/* SPDX-License-Identifier: MIT */
/* Cells, and rows of them of any length. */
#ifndef LCDD_CANVAS_CELL_H
#define LCDD_CANVAS_CELL_H

#include <stddef.h>
#include <stdint.h>

#include "charlcd.h"

/* Stands where text is left out. */
#define ELLIPSIS 0x2026

enum cell_kind {
	CELL_CHARACTER,
	CELL_USER_GLYPH,
	CELL_GRAPHIC,  /* part of a bar or a big digit */
	CELL_ROM_CODE, /* `character` is sent to the panel as it is */
};

/* It has no padding, so memcmp() compares cells. */
struct cell {
	uint32_t character; /* for dots: what `dump` prints, and the fallback without a slot */
	uint8_t kind;	    /* enum cell_kind */
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];
};

static inline struct cell cell_of(uint32_t character)
{
	return (struct cell){ .character = character };
}

/* All zeros is an empty line. */
struct line {
	struct cell *cells;
	size_t length;
	size_t capacity;
};

void line_add(struct line *line, struct cell cell, size_t count);
void line_add_cells(struct line *line, const struct cell *cells, size_t count);

/* Adds characters as charlcd_text_spell() gives them, with a space for each newline. */
void line_add_spelled(struct line *line, const uint32_t *characters, size_t count, bool latin);

/* The same for text, as charlcd_text_decode() reads it. Words keep their own letters. */
void line_add_text(struct line *line, const char *text, size_t size);

/* Its length without the spaces at its end. */
size_t line_trimmed_length(const struct line *line);

void line_release(struct line *line);

#endif
