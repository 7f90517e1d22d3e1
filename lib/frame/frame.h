/* SPDX-License-Identifier: MIT */
/* What the driver needs of a frame: ROM codes, and the glyphs that must be in slots. */
#ifndef LIB_FRAME_FRAME_H
#define LIB_FRAME_FRAME_H

#include "charlcd.h"
#include "lib/settings/geometry.h"
#include "lib/text/rom.h"

#define MAX_SLOTS 8

/* It depends on the frame alone. Which slot each glyph gets is the driver's choice. */
struct frame_plan {
	unsigned int columns;
	unsigned int rows;
	unsigned int cell_height;
	uint8_t cells[MAX_CELLS]; /* row by row; below FIRST_ROM_CODE, an index into `glyphs` */
	unsigned int glyph_count;
	uint8_t glyphs[MAX_SLOTS][CHARLCD_GLYPH_MAX_HEIGHT]; /* all different */
	enum charlcd_cursor cursor;
	unsigned int cursor_row;
	unsigned int cursor_column;
};

struct charlcd_frame *frame_new(const struct geometry *geometry, const struct rom *rom);

/* Copies cells and cursor. -EINVAL if the frames differ in size, font or ROM. */
int frame_copy(struct charlcd_frame *to, const struct charlcd_frame *from);

/* Valid until the frame next changes. */
const struct frame_plan *frame_plan(struct charlcd_frame *frame);

#endif
