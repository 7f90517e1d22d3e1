/* SPDX-License-Identifier: MIT */
/* Everything that a screen wants on the display at one moment. */
#ifndef LCDD_CANVAS_CANVAS_H
#define LCDD_CANVAS_CANVAS_H

#include <stdbool.h>

#include "common/base/lighting.h"
#include "lcdd/canvas/cell.h"

#define CANVAS_MAX_CELLS 160

struct panel_size {
	unsigned int columns;
	unsigned int rows;
	unsigned int cell_height;
	unsigned int glyph_slots;
};

struct panel_size panel_size_of(const struct charlcd *hardware);

struct canvas {
	struct panel_size size;
	struct cell cells[CANVAS_MAX_CELLS];
	enum charlcd_cursor cursor;
	unsigned int cursor_row;
	unsigned int cursor_column;
	bool dark;		       /* asks for the backlight to be off */
	struct optional_colour colour; /* that it asks of the backlight */
	unsigned int pattern; /* 0, or 1 + the test pattern to show in place of the cells */
};

static inline struct cell *canvas_row(struct canvas *canvas, unsigned int row)
{
	return &canvas->cells[(size_t)row * canvas->size.columns];
}

void canvas_init(struct canvas *canvas, struct panel_size size);
bool canvas_equal(const struct canvas *a, const struct canvas *b);
void canvas_to_frame(const struct canvas *canvas, struct charlcd_frame *frame);

#endif
