/* SPDX-License-Identifier: MIT */
/* What a person sees, given what the controllers hold. */
#include "lib/sim/panel.h"

struct sim_layout sim_layout(unsigned int columns, unsigned int rows)
{
	struct sim_layout layout = {
		.columns = columns,
		.rows = rows,
		.controllers = rows > 2 && columns > 20 ? 2 : 1,
		.split = columns == 16 && rows == 1,
	};
	uint8_t lower_half = layout.controllers == 2 ? 0 : (uint8_t)columns;

	layout.row_offsets[1] = 0x40;
	layout.row_offsets[2] = lower_half;
	layout.row_offsets[3] = 0x40 + lower_half;
	return layout;
}

/* The DDRAM address that a cell shows, or -1 if the controller's mode leaves it undriven. */
static int address_shown(const struct sim_layout *layout, const struct sim_registers *registers,
			 unsigned int row, unsigned int column)
{
	unsigned int start = layout->row_offsets[row];
	bool second_line = layout->rows > 1 && start >= 0x40;
	unsigned int position = (second_line ? start - 0x40 : start) + column;

	if (layout->split && column >= layout->columns / 2) {
		second_line = true;
		position = column - layout->columns / 2;
	}
	if (!registers->two_lines)
		return second_line ? -1 : (int)((position + registers->shift) % 80);
	if (position >= 40)
		return -1;
	return (second_line ? 0x40 : 0) + (int)((position + registers->shift) % 40);
}

static void read_glyph(const struct sim_registers *registers, struct sim_cell *cell)
{
	unsigned int first = (cell->code & (registers->tall_font ? 6U : 7U)) * 8;
	unsigned int height = registers->tall_font ? SIM_CELL_ROWS : 8;

	for (unsigned int row = 0; row < height; row++)
		cell->glyph[row] = registers->cgram[first + row] & 0x1f;
}

struct sim_cell sim_panel_cell(const struct sim_panel *panel, unsigned int row, unsigned int column)
{
	unsigned int controller = panel->layout.controllers == 2 ? row / 2 : 0;
	const struct sim_registers *registers = &panel->controllers[controller].registers;
	int address = address_shown(&panel->layout, registers, row, column);
	struct sim_cell cell = { .code = ' ' };

	if (!registers->display_on || registers->graphics || address < 0)
		return cell;
	cell.visible = true;
	cell.code = registers->ddram[address];
	cell.is_glyph = cell.code < 0x10;
	if (cell.is_glyph)
		read_glyph(registers, &cell);
	/* The cursor follows the address counter even while that points into CGRAM (NJU6408B). */
	cell.line_cursor = registers->line_cursor && address == registers->address;
	cell.block_cursor = registers->block_cursor && address == registers->address;
	return cell;
}
