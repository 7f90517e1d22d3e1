/* SPDX-License-Identifier: MIT */
#include "lcdd/canvas/canvas.h"

#include <string.h>

struct panel_size panel_size_of(const struct charlcd *hardware)
{
	return (struct panel_size){ charlcd_columns(hardware), charlcd_rows(hardware),
				    charlcd_cell_height(hardware), charlcd_glyph_slots(hardware) };
}

static size_t cell_count(const struct canvas *canvas)
{
	return (size_t)canvas->size.columns * canvas->size.rows;
}

void canvas_init(struct canvas *canvas, struct panel_size size)
{
	*canvas = (struct canvas){ .size = size };
	for (size_t i = 0; i < cell_count(canvas); i++)
		canvas->cells[i] = cell_of(' ');
}

bool canvas_equal(const struct canvas *a, const struct canvas *b)
{
	return memcmp(&a->size, &b->size, sizeof(a->size)) == 0 && a->cursor == b->cursor &&
	       a->cursor_row == b->cursor_row && a->cursor_column == b->cursor_column &&
	       a->dark == b->dark && a->colour.set == b->colour.set &&
	       a->colour.rgb == b->colour.rgb && a->pattern == b->pattern &&
	       memcmp(a->cells, b->cells, cell_count(a) * sizeof(a->cells[0])) == 0;
}

static void put_cell(struct charlcd_frame *frame, unsigned int row, unsigned int column,
		     const struct cell *cell)
{
	enum charlcd_rank rank =
		cell->kind == CELL_USER_GLYPH ? CHARLCD_RANK_FIRST : CHARLCD_RANK_SECOND;

	if (cell->kind == CELL_CHARACTER)
		charlcd_frame_put_char(frame, row, column, cell->character);
	else if (cell->kind == CELL_ROM_CODE)
		charlcd_frame_put_code(frame, row, column, (uint8_t)cell->character);
	else
		charlcd_frame_put_glyph(frame, row, column, cell->dots, sizeof(cell->dots),
					cell->character, rank);
}

void canvas_to_frame(const struct canvas *canvas, struct charlcd_frame *frame)
{
	const struct cell *cell = canvas->cells;
	const char *caption;

	charlcd_frame_clear(frame);
	if (canvas->pattern) {
		charlcd_frame_put_pattern(frame, canvas->pattern - 1, &caption);
		return;
	}
	for (unsigned int row = 0; row < canvas->size.rows; row++)
		for (unsigned int column = 0; column < canvas->size.columns; column++)
			put_cell(frame, row, column, cell++);
	charlcd_frame_set_cursor(frame, canvas->cursor_row, canvas->cursor_column, canvas->cursor);
}
