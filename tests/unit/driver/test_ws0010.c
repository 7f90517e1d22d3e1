/* SPDX-License-Identifier: MIT */
/* `controller = ws0010`. The soak has such panels too. */
#include "tests/unit/driver/glass.h"

static const struct setup setups[] = {
	{ .ws0010 = true },
	{ .ws0010 = true, .board = "mjkdz", .clock = 400000, .columns = 16, .rows = 2 },
	{ .ws0010 = true, .board = "adafruit", .columns = 20, .rows = 1 },
	{ .ws0010 = true, .board = "gpio" },
	{ .ws0010 = true, .board = "gpio", .columns = 40, .rows = 4 },
	{ .ws0010 = true, .board = "gpio", .eight_bit = true },
};

static struct sim_controller *const first = &rig.panel.controllers[0];

static void open_draw_and_free(struct charlcd *lcd)
{
	assert_int_equal(charlcd_open(lcd), 0);
	charlcd_frame_free(draw_busy_frame(lcd));
	assert_true(first->registers.converter_on);
	assert_int_equal(sim_panel_tally(&rig.panel).dimmings, 0);
	assert_no_breach();
	charlcd_free(lcd);
}

static void it_starts_as_its_power_comes_on(void **state)
{
	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct charlcd *lcd = rig_new(setups[i]);

		rig_power_on();
		open_draw_and_free(lcd);
	}
}

static void hold_nibble(unsigned int nibble, bool is_data)
{
	first->registers.eight_bit = false;
	first->second_nibble = true;
	first->first_nibble = (uint8_t)(nibble << 4);
	first->first_was_data = is_data;
}

static void it_starts_warm_from_any_nibble_and_from_graphics(void **state)
{
	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		for (unsigned int half = 0; half < 32; half++) {
			open_draw_and_free(rig_new(setups[i]));
			rig_forget();
			hold_nibble(half % 16, half >= 16);
			first->registers.graphics = half % 2;
			open_draw_and_free(rig_handle());
			assert_no_blink();
		}
	}
}

static void it_starts_after_a_process_was_killed_at_any_byte(void **state)
{
	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		for (size_t bytes = 0; bytes < 90; bytes++) {
			struct charlcd *lcd = rig_open(setups[i]);

			charlcd_frame_free(draw_busy_frame(lcd));
			rig.failure = -EIO;
			rig.fails_after = bytes;
			assert_int_equal(charlcd_refresh(lcd), -EIO);
			charlcd_free(lcd);
			rig.now += SIM_MS;
			open_draw_and_free(rig_handle());
		}
	}
}

/* The model can tell: 1.0.0 had no other way to drive one. */
static void driven_as_an_hd44780_it_stays_dim(void **state)
{
	struct charlcd *lcd = rig_new(setups[0]);

	(void)state;
	assert_int_equal(charlcd_set(lcd, "controller", "hd44780"), 0);
	assert_int_equal(charlcd_open(lcd), 0);
	assert_false(first->registers.converter_on);
	charlcd_free(lcd);
}

static void upkeep_neither_blinks_it_nor_lights_a_dark_one(void **state)
{
	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct charlcd *lcd = rig_open(setups[i]);
		struct charlcd_frame *frame = draw_busy_frame(lcd);

		rig_forget();
		assert_int_equal(charlcd_refresh(lcd), 0);
		assert_no_blink();
		assert_int_equal(charlcd_set_light(lcd, 0, 0xffffff), 0);
		assert_int_equal(charlcd_refresh(lcd), 0);
		assert_false(first->registers.display_on);
		assert_int_equal(sim_panel_tally(&rig.panel).display_offs,
				 rig.panel.layout.controllers);
		assert_int_equal(charlcd_set_light(lcd, 5, 0xffffff), 0);
		assert_true(glass_shows(frame));
		assert_int_equal(sim_panel_tally(&rig.panel).dimmings, 0);
		assert_no_breach();
		charlcd_frame_free(frame);
		charlcd_free(lcd);
	}
}

static void a_clear_gets_its_time_and_ends_at_home(void **state)
{
	struct charlcd *lcd = rig_open(setups[3]);

	(void)state;
	assert_int_equal(charlcd_set_ddram_address(lcd, 5), 0);
	assert_int_equal(charlcd_clear(lcd), 0);
	assert_int_equal(charlcd_write_data(lcd, (const uint8_t *)"ab", 2), 0);
	assert_string_equal(glass_text(0, 7), "ab     ");
	assert_no_breach();
	charlcd_free(lcd);
}

static void text_runs_on_from_line_to_line_as_on_an_hd44780(void **state)
{
	struct charlcd *lcd = rig_open(setups[0]);

	(void)state;
	assert_int_equal(charlcd_clear(lcd), 0);
	assert_int_equal(charlcd_set_ddram_address(lcd, 0x27), 0);
	assert_int_equal(charlcd_write_data(lcd, (const uint8_t *)"32", 2), 0);
	assert_string_equal(glass_text(2, 20), "                   3");
	assert_string_equal(glass_text(1, 2), "2 ");

	assert_int_equal(charlcd_set_ddram_address(lcd, 0x00), 0);
	assert_int_equal(charlcd_shift_cursor(lcd, CHARLCD_LEFT), 0);
	assert_int_equal(charlcd_write_data(lcd, (const uint8_t *)"41", 2), 0);
	assert_string_equal(glass_text(3, 20), "                   4");
	assert_string_equal(glass_text(0, 2), "1 ");
	assert_no_breach();
	charlcd_free(lcd);
}

static void the_rom_chooses_the_font_table(void **state)
{
	static const struct {
		const char *rom;
		bool eight_bit;
		int table; /* or -1 if it is refused */
	} cases[] = {
		{ "a00", false, 0 }, { "ascii", false, 0 }, { "Cyrillic", false, 2 },
		{ "0b", true, 3 },   { "0b", false, -1 },   { "a02", true, -1 },
	};

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct charlcd *lcd = rig_new(setups[cases[i].eight_bit ? 5 : 0]);

		assert_int_equal(charlcd_set(lcd, "rom", cases[i].rom), 0);
		assert_int_equal(charlcd_open(lcd), cases[i].table < 0 ? -EINVAL : 0);
		if (cases[i].table < 0)
			assert_error_has(lcd, "rom: a ws0010");
		else
			assert_int_equal(first->registers.font_table, cases[i].table);
		charlcd_free(lcd);
	}
}

static void keys_that_do_not_suit_it_are_refused(void **state)
{
	struct charlcd *lcd = rig_new(setups[0]);
	const char *key = NULL;

	(void)state;
	assert_int_equal(charlcd_set(lcd, "controller", "ks0066"), -EINVAL);
	assert_int_equal(charlcd_set(lcd, "read_back", "yes"), 0);
	assert_int_equal(charlcd_validate(lcd, &key), -EINVAL);
	assert_string_equal(key, "read_back");
	charlcd_free(lcd);

	lcd = charlcd_new();
	assert_int_equal(charlcd_set(lcd, "board", "grove"), 0);
	assert_int_equal(charlcd_set(lcd, "controller", "rs0010"), 0);
	assert_int_equal(charlcd_validate(lcd, &key), -EINVAL);
	assert_string_equal(key, "controller");
	charlcd_free(lcd);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(it_starts_as_its_power_comes_on),
		cmocka_unit_test(it_starts_warm_from_any_nibble_and_from_graphics),
		cmocka_unit_test(it_starts_after_a_process_was_killed_at_any_byte),
		cmocka_unit_test(driven_as_an_hd44780_it_stays_dim),
		cmocka_unit_test(upkeep_neither_blinks_it_nor_lights_a_dark_one),
		cmocka_unit_test(a_clear_gets_its_time_and_ends_at_home),
		cmocka_unit_test(text_runs_on_from_line_to_line_as_on_an_hd44780),
		cmocka_unit_test(the_rom_chooses_the_font_table),
		cmocka_unit_test(keys_that_do_not_suit_it_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
