/* SPDX-License-Identifier: MIT */
/* The limits that libcharlcd(3) states, each run on the simulated panel. */
#include "tests/unit/checks.h"

#include <errno.h>

#include "charlcd.h"

static const uint8_t bell[] = { 0x04, 0x0e, 0x0e, 0x0e, 0x1f, 0x00, 0x04, 0x00 };

/* Eight letters that ROM A00 lacks, so that they take every glyph slot. */
#define EIGHT_GLYPHS "БДЖИЛПЦЯ"

static struct charlcd *open_sim(const char *size)
{
	struct charlcd *lcd = charlcd_new();

	assert_int_equal(charlcd_set(lcd, "backend", "sim"), 0);
	assert_int_equal(charlcd_set(lcd, "size", size), 0);
	assert_int_equal(charlcd_open(lcd), 0);
	return lcd;
}

static bool shows_dots(struct charlcd *lcd, unsigned int row, unsigned int column,
		       const uint8_t *dots)
{
	uint8_t shown[CHARLCD_GLYPH_MAX_HEIGHT];

	assert_int_equal(charlcd_sim_get_dots(lcd, row, column, shown), sizeof(bell));
	return memcmp(shown, dots, sizeof(bell)) == 0;
}

static bool shows(struct charlcd *lcd, unsigned int row, unsigned int column, char character)
{
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];

	assert_int_equal(charlcd_font_dots((uint32_t)character, dots), sizeof(bell));
	return shows_dots(lcd, row, column, dots);
}

static void write_byte(struct charlcd *lcd, uint8_t byte)
{
	assert_int_equal(charlcd_write_data(lcd, &byte, 1), 0);
}

TEST(a_call_on_a_const_handle_leaves_the_error_as_it_was)
{
	struct charlcd *lcd = charlcd_new();
	char value[8];

	assert_int_equal(charlcd_get(lcd, "sise", value, sizeof(value)), -ENOENT);
	assert_string_equal(charlcd_error(lcd), "");
	assert_int_equal(charlcd_set(lcd, "sise", "20x4"), -ENOENT);
	assert_int_equal(charlcd_get_detected(lcd, "size", value, 2), -ERANGE);
	assert_contains(charlcd_error(lcd), "did you mean size?");
	charlcd_free(lcd);
}

TEST(text_outlasts_reopening_until_the_first_print)
{
	struct charlcd *lcd = open_sim("16x2");

	assert_int_equal(charlcd_print(lcd, 0, 0, "A\nB"), 0);
	charlcd_close(lcd);
	assert_int_equal(charlcd_open(lcd), 0);
	assert_int_equal(charlcd_refresh(lcd), 0);
	assert_true(shows(lcd, 1, 0, 'B'));
	assert_int_equal(charlcd_print(lcd, 0, 0, "C"), 0);
	assert_true(shows(lcd, 1, 0, ' '));
	charlcd_free(lcd);
}

TEST(data_goes_to_address_0_after_a_print_or_to_the_cursor_of_a_frame)
{
	struct charlcd *lcd = open_sim("16x2");
	struct charlcd_frame *frame = charlcd_frame_new(lcd);

	assert_int_equal(charlcd_print(lcd, 1, 3, "A"), 0);
	write_byte(lcd, 'B');
	assert_true(shows(lcd, 0, 0, 'B'));
	assert_true(shows(lcd, 1, 4, ' '));

	assert_int_equal(charlcd_frame_set_cursor(frame, 1, 5, CHARLCD_CURSOR_OFF), 0);
	assert_int_equal(charlcd_draw(lcd, frame), 0);
	write_byte(lcd, 'C');
	assert_true(shows(lcd, 1, 5, 'C'));
	charlcd_frame_free(frame);
	charlcd_free(lcd);
}

/* Whether a glyph in slot 0 is still there after a print that wants all eight slots. */
static bool slot_outlasts_a_print(bool on_glass)
{
	struct charlcd *lcd = open_sim("16x2");

	assert_int_equal(charlcd_set_cgram_address(lcd, 0), 0);
	assert_int_equal(charlcd_write_data(lcd, bell, sizeof(bell)), 0);
	assert_int_equal(charlcd_set_ddram_address(lcd, 0x40), 0);
	write_byte(lcd, on_glass ? 0 : ' ');
	assert_int_equal(charlcd_print(lcd, 0, 0, EIGHT_GLYPHS), 0);
	assert_int_equal(charlcd_set_ddram_address(lcd, 0x41), 0);
	write_byte(lcd, 0);

	bool kept = shows_dots(lcd, 1, 1, bell);

	charlcd_free(lcd);
	return kept;
}

TEST(a_print_takes_a_loaded_slot_unless_a_cell_shows_it)
{
	assert_false(slot_outlasts_a_print(false));
	assert_true(slot_outlasts_a_print(true));
}

TEST(a_glyph_from_a_frame_outlasts_any_print_beside_it)
{
	struct charlcd *lcd = open_sim("16x2");
	struct charlcd_frame *frame = charlcd_frame_new(lcd);

	assert_int_equal(
		charlcd_frame_put_glyph(frame, 1, 0, bell, sizeof(bell), '!', CHARLCD_RANK_FIRST),
		0);
	assert_int_equal(charlcd_draw(lcd, frame), 0);
	assert_int_equal(charlcd_print(lcd, 0, 0, EIGHT_GLYPHS), 0);
	assert_true(shows_dots(lcd, 1, 0, bell));
	charlcd_frame_free(frame);
	charlcd_free(lcd);
}

TEST(clear_reaches_one_controller_and_an_empty_frame_both)
{
	struct charlcd *lcd = open_sim("40x4");
	struct charlcd_frame *empty = charlcd_frame_new(lcd);

	assert_int_equal(charlcd_print(lcd, 0, 0, "A\nB\nC\nD"), 0);
	assert_int_equal(charlcd_clear(lcd), 0);
	assert_true(shows(lcd, 1, 0, ' '));
	assert_true(shows(lcd, 2, 0, 'C'));
	assert_int_equal(charlcd_draw(lcd, empty), 0);
	assert_true(shows(lcd, 2, 0, ' '));
	charlcd_frame_free(empty);
	charlcd_free(lcd);
}

TEST(a_print_undoes_display_control_but_not_set_display)
{
	struct charlcd *lcd = open_sim("16x2");

	assert_int_equal(charlcd_display_control(lcd, false, CHARLCD_CURSOR_OFF), 0);
	assert_int_equal(charlcd_print(lcd, 0, 0, "A"), 0);
	assert_true(shows(lcd, 0, 0, 'A'));
	assert_int_equal(charlcd_set_display(lcd, false), 0);
	assert_int_equal(charlcd_print(lcd, 0, 0, "B"), 0);
	assert_true(shows(lcd, 0, 0, ' '));
	charlcd_free(lcd);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_call_on_a_const_handle_leaves_the_error_as_it_was),
		cmocka_unit_test(text_outlasts_reopening_until_the_first_print),
		cmocka_unit_test(data_goes_to_address_0_after_a_print_or_to_the_cursor_of_a_frame),
		cmocka_unit_test(a_print_takes_a_loaded_slot_unless_a_cell_shows_it),
		cmocka_unit_test(a_glyph_from_a_frame_outlasts_any_print_beside_it),
		cmocka_unit_test(clear_reaches_one_controller_and_an_empty_frame_both),
		cmocka_unit_test(a_print_undoes_display_control_but_not_set_display),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
