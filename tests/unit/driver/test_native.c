/* SPDX-License-Identifier: MIT */
/* The controllers with their own I2C, against their models on the rig's clock. */
#include "tests/unit/driver/glass.h"

#include "tests/unit/checks.h"

struct product {
	const char *board;
	const char *key, *value; /* one more setting, or NULL */
	uint8_t address;
	unsigned int columns, rows;
	struct sim_native_module module;
};

static const struct product grove = { "grove", NULL, NULL, 0x3e, 16, 2, { .kind = SIM_AIP31068 } };
static const struct product aqm1602 = {
	"aqm1602", NULL, NULL, 0x3e, 16, 2, { .kind = SIM_ST7032 }
};
static const struct product oled = {
	"nhd-0420cw", NULL, NULL, 0x3c, 20, 4, { .kind = SIM_US2066 }
};

/* clang-format off */
static const struct product products[] = {
	{ "grove", NULL, NULL, 0x3e, 16, 2, { .kind = SIM_AIP31068 } },
	{ "aqm0802", NULL, NULL, 0x3e, 8, 2, { .kind = SIM_ST7032 } },
	{ "aqm1602", "supply", "5V", 0x3e, 16, 2, { SIM_ST7032, .five_volts = true } },
	{ "mccog21605", "glyph_slots", "6", 0x3e, 16, 2, { SIM_ST7032, .missing_slots = 2 } },
	{ "nhd-c0216ciz", "glyph_slots", "0", 0x3e, 16, 2, { SIM_ST7032, .missing_slots = 8 } },
	{ "nhd-c0220biz", NULL, NULL, 0x3c, 20, 2, { .kind = SIM_ST7036 } },
	{ "nhd-0216aw", NULL, NULL, 0x3c, 16, 2, { SIM_US2066, .sequential_segments = true } },
	{ "nhd-0216mw", NULL, NULL, 0x3c, 16, 2, { SIM_US2066, .sequential_segments = true } },
	{ "nhd-0216cw", "supply", "5V", 0x3c, 16, 2, { SIM_US2066, .five_volts = true } },
	{ "so1602", "oled_gpio", "high", 0x3c, 16, 2, { SIM_US2066, .supply_on_gpio = true } },
	{ "so1602", "address", "0x3d", 0x3d, 16, 2, { .kind = SIM_US2066 } },
	{ "nhd-0420cw", NULL, NULL, 0x3c, 20, 4, { .kind = SIM_US2066 } },
};
/* clang-format on */

static const struct product *const products_end = products + ARRAY_SIZE(products);

static struct sim_native chip;

static void power_on(void)
{
	sim_native_power_on(&chip, &rig.panel, rig.now);
}

/* A closed handle for a module whose power has come on this instant. */
static struct charlcd *plug_in(const struct product *product, struct setup setup)
{
	struct charlcd *lcd = charlcd_new();

	setup.columns = product->columns;
	setup.rows = product->rows;
	charlcd_free(rig_new(setup));
	chip.module = product->module;
	rig.native = &chip;
	rig.address = product->address;
	power_on();
	assert_int_equal(charlcd_set(lcd, "board", product->board), 0);
	assert_int_equal(charlcd_set(lcd, "bus", "1"), 0);
	if (setup.slow)
		assert_int_equal(charlcd_set(lcd, "timing", "slow"), 0);
	if (product->key)
		assert_int_equal(charlcd_set(lcd, product->key, product->value), 0);
	return lcd;
}

static struct charlcd *open_product(const struct product *product, struct setup setup)
{
	struct charlcd *lcd = plug_in(product, setup);

	if (charlcd_open(lcd) < 0)
		fail_msg("%s: %s", product->board, charlcd_error(lcd));
	return lcd;
}

static void assert_obeyed(void)
{
	assert_string_equal(chip.forbidden, "");
	assert_no_breach();
}

static void finish(struct charlcd *lcd, struct charlcd_frame *frame)
{
	charlcd_frame_free(frame);
	charlcd_free(lcd);
	assert_int_equal(rig.files, 0);
}

static void draw_at_random(const struct product *product, struct setup setup)
{
	struct charlcd *lcd = open_product(product, setup);
	struct charlcd_frame *frame = charlcd_frame_new(lcd);

	for (int turn = 0; turn < 12; turn++) {
		change_at_random(frame);
		assert_int_equal(charlcd_draw(lcd, frame), 0);
		if (turn % 5 == 4)
			assert_int_equal(charlcd_refresh(lcd), 0);
		assert_true(glass_shows(frame));
	}
	assert_obeyed();
	finish(lcd, frame);
}

/* The clocks lie on both sides of where each controller stops keeping up with a stream. */
TEST(frames_reach_the_glass_at_any_clock_on_any_adapter)
{
	static const uint32_t clocks[] = { 10000, 100000, 147000, 148000, 314000, 316000, 400000 };
	static const size_t limits[] = { 32, 3, 2 };

	rig_seed(1);
	for (const struct product *product = products; product < products_end; product++) {
		for (size_t i = 0; i < ARRAY_SIZE(clocks) * ARRAY_SIZE(limits); i++)
			draw_at_random(
				product,
				(struct setup){ .clock = clocks[i / ARRAY_SIZE(limits)],
						.write_limit = limits[i % ARRAY_SIZE(limits)],
						.slow = rig_random(4) == 0 });
	}
}

/* Draws new letters in every cell, and leaves the counts of that draw in the rig. */
static void redraw_every_cell(struct charlcd *lcd)
{
	struct charlcd_frame *frame = charlcd_frame_new(lcd);

	for (unsigned int turn = 0; turn < 2; turn++) {
		rig_forget();
		fill_letters(frame, turn);
		assert_int_equal(charlcd_draw(lcd, frame), 0);
	}
	assert_true(glass_shows(frame));
	assert_obeyed();
	finish(lcd, frame);
}

TEST(a_full_16x2_takes_4_ms_at_100_khz)
{
	redraw_every_cell(open_product(&grove, (struct setup){ .clock = 100000 }));
	assert_in_range(rig.bus_time, 3 * SIM_MS, 4 * SIM_MS);
}

TEST(it_streams_only_where_the_controller_keeps_up)
{
	redraw_every_cell(open_product(&grove, (struct setup){ .clock = 200000 }));
	assert_int_equal(rig.transfers, 34);
	redraw_every_cell(open_product(&aqm1602, (struct setup){ .clock = 200000 }));
	assert_int_equal(rig.transfers, 4);
}

TEST(an_unknown_clock_is_taken_for_the_fastest)
{
	struct charlcd *lcd = plug_in(&grove, (struct setup){ .clock = 400000 });

	rig.advertised_clock = 0;
	assert_int_equal(charlcd_open(lcd), 0);
	redraw_every_cell(lcd);
}

TEST(the_model_catches_a_stream_that_is_too_fast)
{
	struct charlcd *lcd = plug_in(&grove, (struct setup){ .clock = 160000 });

	rig.advertised_clock = 100000;
	assert_int_equal(charlcd_open(lcd), 0);
	assert_int_equal(charlcd_print(lcd, 0, 0, "too fast"), 0);
	assert_string_equal(first_breach(), "busy");
	charlcd_free(lcd);
}

TEST(the_models_catch_the_wrong_supply)
{
	struct product wrong = aqm1602;

	wrong.module.five_volts = true;
	charlcd_free(open_product(&wrong, (struct setup){ 0 }));
	assert_string_equal(chip.forbidden, "the booster on a 5 V supply");
	wrong = oled;
	wrong.module.five_volts = true;
	charlcd_free(open_product(&wrong, (struct setup){ 0 }));
	assert_false(sim_panel_cell(&rig.panel, 0, 0).visible);
}

static struct charlcd_frame *watched_frame;

static void assert_unchanged(void)
{
	assert_true(glass_shows(watched_frame));
}

TEST(upkeep_and_reopening_do_not_show_and_never_read)
{
	for (const struct product *product = products; product < products_end; product++) {
		struct charlcd *lcd = open_product(product, (struct setup){ .write_limit = 2 });

		watched_frame = draw_busy_frame(lcd);
		rig_forget();
		rig.watch = assert_unchanged;
		assert_int_equal(charlcd_check(lcd), 0);
		assert_int_equal(charlcd_refresh(lcd), 0);
		charlcd_close(lcd);
		assert_int_equal(charlcd_open(lcd), 0);
		assert_int_equal(charlcd_draw(lcd, watched_frame), 0);
		assert_int_equal(charlcd_read_status(lcd, NULL, NULL), -EOPNOTSUPP);
		assert_no_blink();
		assert_obeyed();
		finish(lcd, watched_frame);
	}
}

/* A draw may come first, and the refresh may come so soon that the controller misses some of it. */
TEST(a_power_cut_is_gone_after_the_first_whole_refresh)
{
	for (const struct product *product = products; product < products_end; product++) {
		struct charlcd *lcd = open_product(product, (struct setup){ 0 });
		struct charlcd_frame *frame = draw_busy_frame(lcd);
		const struct sim_native healthy = chip;

		for (sim_time age = 30 * SIM_MS; age < 41 * SIM_MS; age += 170 * SIM_US) {
			power_on();
			rig.now += age;
			assert_int_equal(charlcd_refresh(lcd), 0);
			change_at_random(frame);
			assert_int_equal(charlcd_draw(lcd, frame), 0);
			rig.now += SIM_SECOND;
			assert_int_equal(charlcd_refresh(lcd), 0);
			assert_true(glass_shows(frame));
			assert_int_equal(chip.st7032.contrast, healthy.st7032.contrast);
			assert_int_equal(chip.us2066.rom, healthy.us2066.rom);
			assert_int_equal(chip.us2066.brightness, healthy.us2066.brightness);
		}
		finish(lcd, frame);
	}
}

/* Upkeep as lcdd does it by default, for that long. */
static void tend_for(struct charlcd *lcd, sim_time span)
{
	for (sim_time end = rig.now + span; rig.now < end;) {
		int timeout_ms;

		assert_int_equal(charlcd_tend(lcd, 1000, 10000, &timeout_ms), 0);
		rig.now = MAX(rig.now, MIN(end, rig.now + timeout_ms * SIM_MS));
	}
}

/* Cuts come at every phase of the schedule, and closely around a refresh. */
TEST(default_upkeep_repairs_a_power_cut_in_11_s)
{
	const struct product *const kinds[] = { &grove, &aqm1602, &oled };

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		for (sim_time phase = 0; phase<11 * SIM_SECOND; phase += phase> 9 * SIM_SECOND
						 ? 37 * SIM_MS
						 : SIM_SECOND + SIM_MS) {
			struct charlcd *lcd = open_product(kinds[i], (struct setup){ 0 });
			struct charlcd_frame *frame = draw_busy_frame(lcd);

			tend_for(lcd, phase);
			power_on();
			tend_for(lcd, 11 * SIM_SECOND);
			assert_true(glass_shows(frame));
			finish(lcd, frame);
		}
	}
}

TEST(default_upkeep_takes_little_of_the_bus)
{
	for (const struct product *product = products; product < products_end; product++) {
		struct charlcd *lcd = open_product(product, (struct setup){ 0 });
		struct charlcd_frame *frame = draw_busy_frame(lcd);

		rig_forget();
		tend_for(lcd, 100 * SIM_SECOND);
		assert_in_range(rig.bus_time, 1, 300 * SIM_MS);
		assert_no_blink();
		assert_obeyed();
		finish(lcd, frame);
	}
}

/* That leaves it in any of its command sets, perhaps waiting for an argument. */
TEST(a_refresh_may_fail_at_any_byte)
{
	for (const struct product *product = products; product < products_end; product++) {
		struct charlcd *lcd = open_product(product, (struct setup){ 0 });
		struct charlcd_frame *frame = draw_busy_frame(lcd);

		for (size_t after = 0; after < 48; after++) {
			rig.failure = -EIO;
			rig.fails_after = after;
			if (charlcd_refresh(lcd) < 0)
				assert_int_equal(charlcd_check(lcd), 1);
			assert_true(glass_shows(frame));
		}
		rig.failure = 0;
		assert_obeyed();
		finish(lcd, frame);
	}
}

TEST(a_check_finds_an_outage_and_a_replaced_node)
{
	struct charlcd *lcd = open_product(&aqm1602, (struct setup){ 0 });
	struct charlcd_frame *frame = draw_busy_frame(lcd);

	rig.absent = -EREMOTEIO;
	assert_int_equal(charlcd_check(lcd), -EREMOTEIO);
	assert_int_equal(charlcd_set_contrast(lcd, 50), -EREMOTEIO);
	rig.absent = 0;
	rig.node++;
	power_on();
	assert_int_equal(charlcd_check(lcd), 1);
	assert_true(glass_shows(frame));
	assert_int_equal(chip.st7032.contrast, 50);
	assert_obeyed();
	finish(lcd, frame);
}

TEST(each_board_gets_the_contrast_of_its_makers_example)
{
	static const struct {
		const char *board;
		uint8_t low, power, follower; /* the bytes of that example */
	} examples[] = {
		{ "aqm0802", 0x70, 0x56, 0x6c },
		{ "aqm1602", 0x73, 0x56, 0x6c },
		{ "mccog21605", 0x74, 0x54, 0x6f },
		{ "nhd-c0216ciz", 0x78, 0x5d, 0x6d },
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		struct product product = aqm1602;

		product.board = examples[i].board;
		charlcd_free(open_product(&product, (struct setup){ 0 }));
		assert_int_equal(chip.st7032.contrast,
				 (examples[i].power & 3) << 4 | (examples[i].low & 0x0f));
		assert_int_equal(chip.st7032.gain, examples[i].follower & 7);
	}
}

TEST(the_contrast_changes_at_once_and_disturbs_nothing)
{
	struct charlcd *lcd = plug_in(&aqm1602, (struct setup){ 0 });

	assert_int_equal(charlcd_set_contrast(lcd, 7), 0);
	assert_int_equal(charlcd_open(lcd), 0);
	assert_int_equal(chip.st7032.contrast, 7);
	for (unsigned int contrast = 0; contrast <= CHARLCD_CONTRAST_MAX; contrast++) {
		assert_int_equal(charlcd_set_contrast(lcd, contrast), 0);
		assert_int_equal(chip.st7032.contrast, contrast);
	}
	rig_forget();
	assert_int_equal(charlcd_set_contrast(lcd, 63), 0);
	assert_int_equal(charlcd_set_contrast(lcd, 64), -EINVAL);
	assert_error_has(lcd, "0 to 63");
	assert_int_equal(rig.transfers, 0);
	assert_detected(lcd, "contrast", "63");

	struct charlcd_frame *frame = draw_busy_frame(lcd);

	assert_true(glass_shows(frame));
	assert_obeyed();
	finish(lcd, frame);

	lcd = open_product(&grove, (struct setup){ 0 });
	assert_int_equal(charlcd_set_contrast(lcd, 7), -EOPNOTSUPP);
	assert_error_has(lcd, "board grove (aip31068) cannot set the contrast");
	charlcd_free(lcd);
}

TEST(a_four_line_oled_has_the_addresses_of_an_hd44780)
{
	struct charlcd *lcd = open_product(&oled, (struct setup){ 0 });

	assert_int_equal(chip.us2066.rom, 0x08);
	assert_int_equal(charlcd_set_ddram_address(lcd, 0x13), 0);
	assert_int_equal(charlcd_write_data(lcd, (const uint8_t *)"13", 2), 0);
	assert_string_equal(glass_text(0, 20), "                   1");
	assert_string_equal(glass_text(2, 2), "3 ");

	assert_int_equal(charlcd_set_ddram_address(lcd, 0x54), 0);
	assert_int_equal(charlcd_entry_mode(lcd, CHARLCD_LEFT, false), 0);
	assert_int_equal(charlcd_write_data(lcd, (const uint8_t *)"42", 2), 0);
	assert_string_equal(glass_text(3, 2), "4 ");
	assert_string_equal(glass_text(1, 20), "                   2");

	assert_int_equal(charlcd_display_control(lcd, true, CHARLCD_CURSOR_LINE), 0);
	assert_int_equal(charlcd_shift_cursor(lcd, CHARLCD_RIGHT), 0);
	assert_int_equal(charlcd_shift_cursor(lcd, CHARLCD_RIGHT), 0);
	assert_true(sim_panel_cell(&rig.panel, 3, 0).line_cursor);
	assert_int_equal(charlcd_function_set(lcd, false, true), -EOPNOTSUPP);
	assert_obeyed();
	charlcd_free(lcd);
}

TEST(an_adapter_of_single_bytes_is_refused)
{
	struct charlcd *lcd = plug_in(&grove, (struct setup){ .write_limit = 1 });

	assert_int_equal(charlcd_open(lcd), -EOPNOTSUPP);
	assert_error_has(lcd, "cannot write two bytes at once");
	finish(lcd, NULL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(frames_reach_the_glass_at_any_clock_on_any_adapter),
		cmocka_unit_test(a_full_16x2_takes_4_ms_at_100_khz),
		cmocka_unit_test(it_streams_only_where_the_controller_keeps_up),
		cmocka_unit_test(an_unknown_clock_is_taken_for_the_fastest),
		cmocka_unit_test(the_model_catches_a_stream_that_is_too_fast),
		cmocka_unit_test(the_models_catch_the_wrong_supply),
		cmocka_unit_test(upkeep_and_reopening_do_not_show_and_never_read),
		cmocka_unit_test(a_power_cut_is_gone_after_the_first_whole_refresh),
		cmocka_unit_test(default_upkeep_repairs_a_power_cut_in_11_s),
		cmocka_unit_test(default_upkeep_takes_little_of_the_bus),
		cmocka_unit_test(a_refresh_may_fail_at_any_byte),
		cmocka_unit_test(a_check_finds_an_outage_and_a_replaced_node),
		cmocka_unit_test(each_board_gets_the_contrast_of_its_makers_example),
		cmocka_unit_test(the_contrast_changes_at_once_and_disturbs_nothing),
		cmocka_unit_test(a_four_line_oled_has_the_addresses_of_an_hd44780),
		cmocka_unit_test(an_adapter_of_single_bytes_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
