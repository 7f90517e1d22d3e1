/* SPDX-License-Identifier: MIT */
/* Opening a panel in every state it can be found in, and finding out what is there. */
#include "tests/unit/driver/glass.h"

static void draw_and_free(struct charlcd *lcd)
{
	charlcd_frame_free(draw_busy_frame(lcd));
	charlcd_free(lcd);
}

static void open_and_draw(struct charlcd *lcd)
{
	assert_int_equal(charlcd_open(lcd), 0);
	draw_and_free(lcd);
}

static void from_a_power_on_of_any_age(void **state)
{
	static const sim_time ages[] = { 0, SIM_MS, 39 * SIM_MS, 40 * SIM_MS, SIM_SECOND };

	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		for (size_t age = 0; age < ARRAY_SIZE(ages); age++) {
			struct charlcd *lcd = rig_new(typical_setups[i]);

			rig_power_on();
			rig.now += ages[age];
			open_and_draw(lcd);
			assert_no_breach();
		}
	}
}

static void from_a_failed_power_on_reset(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		for (uint32_t choice = 0; choice < 8; choice++) {
			draw_and_free(rig_open(typical_setups[i]));
			sim_inject(&rig.panel, rig.now, SIM_FAULT_BROWN_OUT, choice);
			open_and_draw(rig_handle());
			assert_no_breach();
		}
	}
}

static void from_half_of_any_byte(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		for (unsigned int half = 0; half < 32; half++) {
			struct sim_controller *controller = &rig.panel.controllers[0];

			draw_and_free(rig_open(typical_setups[i]));
			rig_forget();
			controller->registers.eight_bit = false;
			controller->second_nibble = true;
			controller->first_nibble = (uint8_t)(half << 4);
			controller->first_was_data = half >= 16;
			open_and_draw(rig_handle());
			assert_no_breach();
			assert_no_blink();
		}
	}
}

/* Many builders tie them to ground. Here they are on the pin of an R/W that is never raised. */
static void with_the_unused_data_lines_low(void **state)
{
	(void)state;
	for (uint32_t choice = 0; choice < 8 * (SIM_FAULT_BROWN_OUT + 1); choice++) {
		struct charlcd *lcd = rig_new((struct setup){ 0 });
		int *pins = rig.panel.wiring.pins;

		for (int line = SIM_D0; line < SIM_D4; line++)
			pins[line] = pins[SIM_RW];
		assert_int_equal(charlcd_set(lcd, "read_back", "no"), 0);
		assert_int_equal(charlcd_open(lcd), 0);

		struct charlcd_frame *frame = draw_busy_frame(lcd);

		sim_inject(&rig.panel, rig.now, choice / 8, choice);
		rig.now += SIM_SECOND;
		assert_int_equal(charlcd_refresh(lcd), 0);
		assert_true(glass_shows(frame));
		charlcd_frame_free(frame);
		charlcd_free(lcd);
	}
}

/* A process that dies can leave any pin in any state, with E high or a read half done. */
static void from_a_process_killed_at_any_byte(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		bool killed = true;

		for (size_t bytes = 0; killed; bytes += bytes < 200 ? 1 : 37) {
			struct charlcd *lcd = rig_open(typical_setups[i]);
			struct charlcd_frame *frame = draw_busy_frame(lcd);

			rig_forget();
			rig.failure = -ETIMEDOUT;
			rig.fails_after = bytes;
			killed = charlcd_refresh(lcd) < 0;
			rig.failure = 0;
			charlcd_frame_free(frame);
			charlcd_free(lcd);
			rig.now += SIM_US;
			open_and_draw(rig_handle());
			assert_no_blink();
			assert_no_breach();
		}
	}
}

static void opening_leaves_the_glass_as_it_is(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		struct charlcd *lcd = rig_open(typical_setups[i]);
		struct charlcd_frame *frame = draw_busy_frame(lcd);

		charlcd_close(lcd);
		rig_forget();
		assert_int_equal(charlcd_open(lcd), 0);
		assert_int_equal(charlcd_check(lcd), 0);
		assert_int_equal(charlcd_refresh(lcd), 0);
		assert_true(glass_shows(frame));
		assert_no_blink();
		assert_no_breach();
		charlcd_frame_free(frame);
		charlcd_free(lcd);
	}
}

static void a_dark_panel_stays_dark(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		struct charlcd *lcd = rig_new(typical_setups[i]);

		assert_int_equal(charlcd_set_backlight(lcd, CHARLCD_LIGHT_OFF), 0);
		assert_int_equal(charlcd_set_display(lcd, false), 0);
		assert_int_equal(charlcd_open(lcd), 0);
		assert_in_range(rig.panel.light_changes, 0, 1);
		charlcd_close(lcd);
		rig_forget();
		assert_int_equal(charlcd_open(lcd), 0);
		assert_int_equal(charlcd_print(lcd, 0, 0, "dark"), 0);
		sim_inject(&rig.panel, rig.now, SIM_FAULT_RESET, 0);
		rig.now += SIM_SECOND;
		assert_int_equal(charlcd_refresh(lcd), 0);
		assert_int_equal(rig.panel.light, 0);
		assert_int_equal(rig.panel.light_changes, 0);
		assert_string_equal(glass_text(0, 4), "    ");
		assert_int_equal(charlcd_set_display(lcd, true), 0);
		assert_string_equal(glass_text(0, 4), "dark");
		charlcd_free(lcd);
	}
}

static void a_panel_in_use_is_refused(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		struct charlcd *first = rig_open(typical_setups[i]);
		struct charlcd *second = rig_handle();

		rig_forget();
		assert_int_equal(charlcd_open(second), -EBUSY);
		assert_int_equal(rig.transfers, 0);
		charlcd_free(first);
		open_and_draw(second);
	}
}

static struct charlcd *with_pinmap_auto(void)
{
	struct charlcd *lcd = rig_handle();

	assert_int_equal(charlcd_set(lcd, "pinmap", "auto"), 0);
	return lcd;
}

static void every_pin_map_is_worked_out(void **state)
{
	static const char *const boards[] = { "common", "lcm1602", "mjkdz", "lcdxio" };

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		charlcd_free(rig_new((struct setup){ .board = boards[i] }));
		rig_power_on();
		for (unsigned int run = 0; run < 27; run++) {
			struct charlcd *lcd = with_pinmap_auto();
			uint64_t writes = sim_panel_tally(&rig.panel).data_writes;

			assert_int_equal(charlcd_open(lcd), 0);
			assert_detected(lcd, "pinmap", boards[i]);
			assert_int_equal(rig.panel.light, 7);
			assert_int_equal(sim_panel_tally(&rig.panel).data_writes, writes);
			assert_int_equal(sim_panel_tally(&rig.panel).clears, 0);

			struct charlcd_frame *frame = draw_busy_frame(lcd);

			/* Each run leaves other pins high, and the address counter elsewhere. */
			charlcd_frame_put_char(frame, run % 4, run % 20, '0' + run);
			assert_int_equal(charlcd_draw(lcd, frame), 0);
			charlcd_frame_free(frame);
			charlcd_free(lcd);
		}
		if (i < 2)
			assert_no_breach();
	}
}

static void working_out_the_common_map_leaves_its_backlight_alone(void **state)
{
	(void)state;
	for (int lit = 0; lit < 2; lit++) {
		struct charlcd *lcd = rig_open((struct setup){ 0 });
		enum charlcd_light light = lit ? CHARLCD_LIGHT_ON : CHARLCD_LIGHT_OFF;

		assert_int_equal(charlcd_set_backlight(lcd, light), 0);
		charlcd_free(lcd);
		rig_forget();
		lcd = with_pinmap_auto();
		assert_int_equal(charlcd_set_backlight(lcd, light), 0);
		open_and_draw(lcd);
		assert_no_blink();
	}
}

static sim_time last_lit, longest_dark;

static void time_the_dark(void)
{
	static bool was_dark;

	if (was_dark)
		longest_dark = MAX(longest_dark, rig.now - last_lit);
	else
		last_lit = rig.now;
	was_dark = !rig.panel.light;
}

static void working_out_a_map_neither_lights_a_dark_panel_nor_blinks_a_lit_one(void **state)
{
	static const char *const boards[] = { "common", "lcm1602", "mjkdz", "lcdproc" };

	(void)state;
	for (size_t i = 0; i < 2 * ARRAY_SIZE(boards); i++) {
		struct charlcd *lcd = rig_open((struct setup){ .board = boards[i / 2] });
		enum charlcd_light light = i % 2 ? CHARLCD_LIGHT_ON : CHARLCD_LIGHT_OFF;

		assert_int_equal(charlcd_set_backlight(lcd, light), 0);
		charlcd_free(lcd);
		rig_forget();
		longest_dark = 0;
		rig.watch = light ? time_the_dark : NULL;
		lcd = with_pinmap_auto();
		assert_int_equal(charlcd_set_backlight(lcd, light), 0);
		open_and_draw(lcd);
		assert_int_equal(rig.panel.light, light);
		assert_in_range(longest_dark, 0, 3 * SIM_MS);
		if (!light)
			assert_int_equal(rig.panel.light_changes, 0);
	}
}

static void polarity_is_settled_when_the_light_is_first_asked_for(void **state)
{
	(void)state;
	charlcd_free(rig_open((struct setup){ .board = "lcm1602" }));

	struct charlcd *lcd = with_pinmap_auto();

	assert_int_equal(charlcd_set_backlight(lcd, CHARLCD_LIGHT_OFF), 0);
	assert_int_equal(charlcd_open(lcd), 0);
	assert_int_equal(charlcd_set_backlight(lcd, CHARLCD_LIGHT_ON), 0);
	assert_int_equal(rig.panel.light, 7);
	assert_detected(lcd, "pinmap", "lcm1602");
	assert_int_equal(charlcd_set_backlight(lcd, CHARLCD_LIGHT_OFF), 0);
	assert_int_equal(rig.panel.light, 0);
	charlcd_free(lcd);
}

static void a_pin_map_that_cannot_be_told_is_not_guessed(void **state)
{
	static const char *const boards[] = { "common", "mjkdz", "lcdxio" };

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		charlcd_free(rig_new((struct setup){ .board = boards[i], .rw_grounded = true }));

		struct charlcd *lcd = with_pinmap_auto();

		assert_int_equal(charlcd_open(lcd), -ENODEV);
		assert_error_has(lcd, "cannot tell how the backpack at 0x27 on /dev/i2c-1");
		assert_detected(lcd, "pinmap", "auto");
		charlcd_free(lcd);
	}
}

static void read_back_is_found_out(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		struct charlcd *lcd = rig_open(typical_setups[i]);

		assert_detected(lcd, "read_back", rig_reads_back() ? "yes" : "no");
		assert_in_range(rig.panel.controllers[0].registers.address, 0, 0x4f);
		charlcd_free(lcd);
	}
}

static void a_panel_is_not_read_without_leave(void **state)
{
	static const struct setup setups[] = { { .board = "gpio", .gpio_reads = true }, { 0 } };
	static const char *const values[] = { "auto", "no" };

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		draw_and_free(rig_open(setups[i]));
		rig_forget();

		struct charlcd *lcd = rig_handle();

		assert_int_equal(charlcd_set(lcd, "read_back", values[i]), 0);
		assert_int_equal(charlcd_open(lcd), 0);
		assert_int_equal(charlcd_check(lcd), 0);
		assert_int_equal(charlcd_refresh(lcd), 0);
		assert_int_equal(charlcd_read_status(lcd, NULL, NULL), -EOPNOTSUPP);
		assert_int_equal(sim_panel_tally(&rig.panel).reads, 0);
		charlcd_free(lcd);
	}
}

static void read_back_that_is_demanded_has_to_work(void **state)
{
	struct charlcd *lcd = rig_new((struct setup){ .rw_grounded = true });

	(void)state;
	assert_int_equal(charlcd_set(lcd, "read_back", "yes"), 0);
	assert_int_equal(charlcd_open(lcd), -EIO);
	assert_error_has(lcd, "0x27 on /dev/i2c-1 cannot be read");
	assert_int_equal(rig.files, 0);
	charlcd_free(lcd);
}

static void an_adapter_of_single_bytes_suits_only_the_pcf8574(void **state)
{
	struct charlcd *lcd = rig_new((struct setup){ .board = "adafruit", .write_limit = 1 });

	(void)state;
	assert_int_equal(charlcd_open(lcd), -EOPNOTSUPP);
	assert_error_has(lcd, "use another bus");
	charlcd_free(lcd);
	draw_and_free(rig_open((struct setup){ .write_limit = 1 }));
	assert_no_breach();
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(from_a_power_on_of_any_age),
		cmocka_unit_test(from_a_failed_power_on_reset),
		cmocka_unit_test(from_half_of_any_byte),
		cmocka_unit_test(with_the_unused_data_lines_low),
		cmocka_unit_test(from_a_process_killed_at_any_byte),
		cmocka_unit_test(opening_leaves_the_glass_as_it_is),
		cmocka_unit_test(a_dark_panel_stays_dark),
		cmocka_unit_test(a_panel_in_use_is_refused),
		cmocka_unit_test(every_pin_map_is_worked_out),
		cmocka_unit_test(working_out_the_common_map_leaves_its_backlight_alone),
		cmocka_unit_test(
			working_out_a_map_neither_lights_a_dark_panel_nor_blinks_a_lit_one),
		cmocka_unit_test(polarity_is_settled_when_the_light_is_first_asked_for),
		cmocka_unit_test(a_pin_map_that_cannot_be_told_is_not_guessed),
		cmocka_unit_test(read_back_is_found_out),
		cmocka_unit_test(a_panel_is_not_read_without_leave),
		cmocka_unit_test(read_back_that_is_demanded_has_to_work),
		cmocka_unit_test(an_adapter_of_single_bytes_suits_only_the_pcf8574),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
