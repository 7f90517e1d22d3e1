/* SPDX-License-Identifier: MIT */
#include "tests/unit/driver/glass.h"

#include "lib/frame/frame.h"

void fill_letters(struct charlcd_frame *frame, unsigned int turn)
{
	for (unsigned int row = 0; row < rig.setup.rows; row++)
		for (unsigned int column = 0; column < rig.setup.columns; column++)
			charlcd_frame_put_char(frame, row, column,
					       'A' + (row * 7 + column + turn) % 26);
}

void put_numbered_glyph(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			unsigned int number)
{
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];

	for (unsigned int i = 0; i < sizeof(dots); i++)
		dots[i] = (uint8_t)((number + number / 32 * i + 5 * i) % 32);
	assert_int_equal(charlcd_frame_put_glyph(frame, row, column, dots, sizeof(dots), '?',
						 CHARLCD_RANK_FIRST),
			 0);
}

struct charlcd_frame *draw_busy_frame(struct charlcd *lcd)
{
	struct charlcd_frame *frame = charlcd_frame_new(lcd);

	assert_non_null(frame);
	fill_letters(frame, 0);
	for (unsigned int i = 0; i < 8; i++)
		put_numbered_glyph(frame, i % rig.setup.rows, i % rig.setup.columns, i + 1);
	assert_int_equal(charlcd_draw(lcd, frame), 0);
	assert_true(glass_shows(frame));
	return frame;
}

void change_at_random(struct charlcd_frame *frame)
{
	static const unsigned int counts[] = { 0, 1, 1, 1, 1, 2, 2, 3, 5, 12 };

	if (rig_random(16) == 0)
		fill_letters(frame, rig_random(26));
	for (unsigned int left = counts[rig_random(ARRAY_SIZE(counts))]; left > 0; left--) {
		unsigned int row = rig_random(rig.setup.rows);
		unsigned int column = rig_random(rig.setup.columns);

		if (rig_random(5) == 0)
			put_numbered_glyph(frame, row, column, 1 + 16 * rig_random(12));
		else
			charlcd_frame_put_code(frame, row, column,
					       (uint8_t)(0x10 + rig_random(0xf0)));
	}
	if (rig_random(6) == 0) {
		unsigned int row = rig_random(rig.setup.rows);
		unsigned int column = rig_random(rig.setup.columns);

		charlcd_frame_set_cursor(frame, row, column, rig_random(2) ? rig_random(4) : 0);
	}
}

static bool cell_shows(const struct frame_plan *plan, unsigned int row, unsigned int column)
{
	struct sim_cell cell = sim_panel_cell(&rig.panel, row, column);
	uint8_t code = plan->cells[row * plan->columns + column];
	unsigned int cursor =
		row == plan->cursor_row && column == plan->cursor_column ? plan->cursor : 0;

	if (!cell.visible || cell.line_cursor != !!(cursor & CHARLCD_CURSOR_LINE) ||
	    cell.block_cursor != !!(cursor & CHARLCD_CURSOR_BLOCK))
		return false;
	if (code >= FIRST_ROM_CODE)
		return cell.code == code;
	return cell.is_glyph && memcmp(cell.glyph, plan->glyphs[code], plan->cell_height) == 0;
}

bool glass_shows(struct charlcd_frame *frame)
{
	const struct frame_plan *plan = frame_plan(frame);
	const struct sim_layout *layout = &rig.panel.layout;

	for (unsigned int i = 0; i < layout->controllers; i++) {
		const struct sim_registers *registers = &rig.panel.controllers[i].registers;

		if (registers->two_lines != (layout->rows > 1 || layout->split) ||
		    registers->tall_font != layout->tall)
			return false;
	}
	for (unsigned int row = 0; row < plan->rows; row++)
		for (unsigned int column = 0; column < plan->columns; column++)
			if (!cell_shows(plan, row, column))
				return false;
	return true;
}

const char *glass_text(unsigned int row, unsigned int columns)
{
	static char text[MAX_COLUMNS + 1];

	for (unsigned int column = 0; column < columns; column++) {
		struct sim_cell cell = sim_panel_cell(&rig.panel, row, column);

		text[column] = (char)(cell.is_glyph ? '*' : cell.code);
	}
	text[columns] = '\0';
	return text;
}

const char *first_breach(void)
{
	struct sim_tally tally = sim_panel_tally(&rig.panel);

	for (enum sim_breach breach = 0; breach < SIM_BREACH_KINDS; breach++)
		if (tally.breaches[breach])
			return sim_breach_name(breach);
	return "none";
}
