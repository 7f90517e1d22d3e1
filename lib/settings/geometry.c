/* SPDX-License-Identifier: MIT */
#include "lib/settings/geometry.h"

#define CONTROLLER_CELLS (MAX_CELLS / MAX_CONTROLLERS)

/* Rows 3 and 4 of a single controller carry on where rows 1 and 2 end. */
static uint8_t usual_offset(const struct geometry *geometry, unsigned int row)
{
	bool carries_on = row >= 2 && geometry->controllers == 1;

	return (uint8_t)(row % 2 * SECOND_LINE + (carries_on ? geometry->columns : 0));
}

struct geometry geometry_of(const struct module *module)
{
	struct geometry geometry = {
		.columns = module->columns,
		.rows = module->rows,
		.controllers = module->columns * module->rows > CONTROLLER_CELLS ? 2 : 1,
		.tall_font = module->tall_font,
		.slots = module->tall_font ? module->glyph_slots / 2 : module->glyph_slots,
	};

	for (unsigned int row = 0; row < module->rows; row++)
		geometry.row_offsets[row] = module->offset_count == module->rows
						    ? module->offsets[row]
						    : usual_offset(&geometry, row);
	/* Most 16x1 modules are 8+8, but one with tall cells can only be a single line. */
	if (module->rows == 1 && module->offset_count)
		geometry.split = module->offset_count == 2;
	else if (module->rows == 1)
		geometry.split = module->columns == 16 && !module->tall_font;
	geometry.two_lines =
		module->rows > 1 || geometry.split || geometry.row_offsets[0] >= SECOND_LINE;
	return geometry;
}

struct cell_address geometry_locate(const struct geometry *geometry, unsigned int row,
				    unsigned int column)
{
	unsigned int half = geometry->columns / 2;

	if (geometry->split && column >= half)
		return (struct cell_address){ 0, (uint8_t)(SECOND_LINE + column - half) };
	return (struct cell_address){ geometry->controllers > 1 ? row / 2 : 0,
				      (uint8_t)(geometry->row_offsets[row] + column) };
}
