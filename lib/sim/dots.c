/* SPDX-License-Identifier: MIT */
/* The one part of the model that needs a font, kept apart so that the rest links without it. */
#include "lib/sim/panel.h"

#include <string.h>

#include "lib/text/rom.h"

unsigned int sim_panel_dots(const struct sim_panel *panel, const struct rom *rom, unsigned int row,
			    unsigned int column, uint8_t dots[SIM_CELL_ROWS])
{
	struct sim_cell cell = sim_panel_cell(panel, row, column);
	unsigned int height = panel->layout.tall ? SIM_CELL_ROWS : 8;

	memcpy(dots, cell.glyph, SIM_CELL_ROWS);
	if (cell.visible && !cell.is_glyph)
		rom_dots(rom, cell.code, height, dots);
	return height;
}
