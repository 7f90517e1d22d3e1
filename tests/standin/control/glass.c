/* SPDX-License-Identifier: MIT */
/* Printing what a panel shows. */
#include <err.h>
#include <stdio.h>
#include <sysexits.h>

#include "common/base/utf8.h"
#include "lib/text/rom.h"
#include "tests/standin/control/commands.h"
#include "tests/standin/words.h"

#define SHADED_BLOCK 0x2592
#define REPLACEMENT 0xfffd

static struct rom take_rom(void)
{
	struct failure failure;
	struct rom rom;

	if (rom_load(&rom, take_option("rom", "a00"), &failure) < 0)
		errx(EX_USAGE, "%s", failure.text);
	return rom;
}

void command_text(struct machine *machine)
{
	const struct sim_panel *panel = &take_peripheral(machine)->panel;
	struct rom rom = take_rom();

	for (unsigned int row = 0; row < panel->layout.rows; row++) {
		for (unsigned int column = 0; column < panel->layout.columns; column++) {
			struct sim_cell cell = sim_panel_cell(panel, row, column);
			uint32_t character = cell.is_glyph ? SHADED_BLOCK : rom.shows[cell.code];
			char bytes[UTF8_MAX_BYTES];

			fwrite(bytes, 1, utf8_write(character ? character : REPLACEMENT, bytes),
			       stdout);
		}
		putchar('\n');
	}
}

void command_codes(struct machine *machine)
{
	const struct sim_panel *panel = &take_peripheral(machine)->panel;

	for (unsigned int row = 0; row < panel->layout.rows; row++)
		for (unsigned int column = 0; column < panel->layout.columns; column++)
			printf("%02x%c", sim_panel_cell(panel, row, column).code,
			       column + 1 < panel->layout.columns ? ' ' : '\n');
}

static void print_dots(uint8_t dots, bool last)
{
	for (int bit = 4; bit >= 0; bit--)
		putchar(dots >> bit & 1 ? '#' : '.');
	putchar(last ? '\n' : ' ');
}

static unsigned int height_of(const struct sim_panel *panel)
{
	return panel->layout.tall ? SIM_CELL_ROWS : 8;
}

void command_dots(struct machine *machine)
{
	const struct sim_panel *panel = &take_peripheral(machine)->panel;
	unsigned int height = height_of(panel);
	struct rom rom = take_rom();
	uint8_t dots[SIM_CELL_ROWS];

	for (unsigned int line = 0; line < panel->layout.rows * height; line++) {
		if (line > 0 && line % height == 0)
			putchar('\n');
		for (unsigned int column = 0; column < panel->layout.columns; column++) {
			sim_panel_dots(panel, &rom, line / height, column, dots);
			print_dots(dots[line % height], column + 1 == panel->layout.columns);
		}
	}
}

void command_glyph(struct machine *machine)
{
	const struct sim_panel *panel = &take_peripheral(machine)->panel;
	unsigned int row = parse_number(take_word("the row"), panel->layout.rows + 1);
	unsigned int column = parse_number(take_word("the column"), panel->layout.columns + 1);
	struct sim_cell cell;

	if (row == 0 || column == 0)
		errx(EX_USAGE, "rows and columns count from 1");
	cell = sim_panel_cell(panel, row - 1, column - 1);
	if (!cell.is_glyph) {
		puts("none");
		return;
	}
	for (unsigned int line = 0; line < height_of(panel); line++)
		print_dots(cell.glyph[line], line + 1 == height_of(panel));
}
