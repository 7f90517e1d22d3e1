/* SPDX-License-Identifier: MIT */
/* The cells of bars and big digits. They reuse a few bitmaps, as a panel has eight slots at most.
 */
#ifndef LCDD_CANVAS_GRAPHICS_H
#define LCDD_CANVAS_GRAPHICS_H

#include "lcdd/canvas/canvas.h"

/* A cell filled from the left, or from the bottom. 0 is a space, and too many is a full cell. */
struct cell graphics_hbar(unsigned int dot_columns, unsigned int cell_height);
struct cell graphics_vbar(unsigned int dot_rows, unsigned int cell_height);

enum big_font {
	BIG_WIDE,   /* digits are 3 columns wide */
	BIG_NARROW, /* digits are 2 columns wide, and can take every glyph slot */
};

/* Whether a panel has the rows and the glyph slots for a font. Without, digits stay small. */
bool graphics_big_suits(enum big_font font, struct panel_size size);

/* The columns of a digit, '-', ':' or '.', and 0 for any other character. */
unsigned int graphics_big_width(enum big_font font, uint32_t character);

/* One cell of a character drawn over `rows` rows, 2 or 4. Outside the character it is a space. */
struct cell graphics_big(enum big_font font, uint32_t character, unsigned int rows,
			 unsigned int row, unsigned int column, unsigned int cell_height);

/* If the canvas may need more slots than a panel has, gives its upright bars fewer heights. */
void graphics_save_slots(struct canvas *canvas);

#endif
