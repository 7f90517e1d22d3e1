/* SPDX-License-Identifier: MIT */
/* Faults and bus errors, one by one, and that looking after a healthy panel does not show. */
#include "tests/unit/driver/glass.h"

#include <stdio.h>

static struct charlcd *lcd;
static struct charlcd_frame *frame;

static int stop(void **state)
{
	(void)state;
	rig.watch = NULL;
	charlcd_frame_free(frame);
	charlcd_free(lcd);
	frame = NULL;
	lcd = NULL;
	return 0;
}

static void start(struct setup setup)
{
	stop(NULL);
	lcd = rig_open(setup);
	frame = draw_busy_frame(lcd);
	assert_true(charlcd_check(lcd) == 0);
	rig_forget();
}

static struct {
	struct sim_registers before;
	sim_time last, in_wrong_mode;
	bool was_wrong;
} watched;

static void watch_for_flicker(void)
{
	const struct sim_registers *now = &rig.panel.controllers[0].registers;
	const struct sim_registers *before = &watched.before;

	if (watched.was_wrong)
		watched.in_wrong_mode += rig.now - watched.last;
	watched.was_wrong =
		now->two_lines != before->two_lines || now->tall_font != before->tall_font;
	watched.last = rig.now;
	assert_int_equal(now->shift, 0);
	assert_memory_equal(now->ddram, before->ddram, sizeof(now->ddram));
	assert_memory_equal(now->cgram, before->cgram, sizeof(now->cgram));
	if (now->line_cursor)
		assert_int_equal(now->address, before->address);
}

static void upkeep_does_not_show(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		start(typical_setups[i]);
		charlcd_frame_set_cursor(frame, 0, 2, CHARLCD_CURSOR_LINE);
		assert_int_equal(charlcd_draw(lcd, frame), 0);
		watched.before = rig.panel.controllers[0].registers;
		watched.in_wrong_mode = 0;
		rig.watch = watch_for_flicker;
		assert_int_equal(charlcd_refresh(lcd), 0);
		/* In 8-bit mode, the open lines of a 4-bit bus choose two lines. */
		if (watched.before.two_lines || rig.setup.eight_bit)
			assert_int_equal(watched.in_wrong_mode, 0);
		assert_in_range(watched.in_wrong_mode, 0, SIM_MS);
		assert_int_equal(charlcd_check(lcd), 0);
		assert_true(glass_shows(frame));
		assert_no_blink();
		assert_no_breach();
		assert_int_equal(charlcd_count(lcd, CHARLCD_COUNT_REPAIRS), 0);
	}
}

static void watch_the_cursor(void)
{
	const struct sim_registers *now = &rig.panel.controllers[0].registers;

	if (now->line_cursor && now->address != 0x05)
		assert_int_equal(now->address, 0x42);
}

static void a_cursor_does_not_run_over_a_draw(void **state)
{
	(void)state;
	start((struct setup){ 0 });
	charlcd_frame_set_cursor(frame, 0, 5, CHARLCD_CURSOR_LINE);
	rig.watch = watch_the_cursor;
	assert_int_equal(charlcd_draw(lcd, frame), 0);
	fill_letters(frame, 3);
	assert_int_equal(charlcd_draw(lcd, frame), 0);
	charlcd_frame_set_cursor(frame, 1, 2, CHARLCD_CURSOR_LINE);
	assert_int_equal(charlcd_draw(lcd, frame), 0);
	assert_true(glass_shows(frame));
}

static void a_refresh_repairs_every_fault(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		for (uint32_t choice = 0; choice < 4 * SIM_FAULT_KINDS; choice++) {
			start(typical_setups[i]);
			sim_inject(&rig.panel, rig.now, choice / 4, choice);
			rig.now += SIM_SECOND;
			assert_int_equal(charlcd_refresh(lcd), 0);
			assert_true(glass_shows(frame));
		}
	}
}

static void a_check_finds_a_fault_at_any_address(void **state)
{
	(void)state;
	for (uint32_t i = 0; i < 80 * (SIM_FAULT_BROWN_OUT + 1); i++) {
		start((struct setup){ 0 });
		charlcd_frame_put_char(frame, i % 80 / 20, i % 20, '!');
		assert_int_equal(charlcd_draw(lcd, frame), 0);
		sim_inject(&rig.panel, rig.now, i / 80, i);
		assert_int_equal(charlcd_check(lcd), 1);
		assert_true(glass_shows(frame));
		assert_int_equal(charlcd_check(lcd), 0);
		assert_int_equal(charlcd_count(lcd, CHARLCD_COUNT_REPAIRS), 1);
		assert_int_equal(charlcd_count(lcd, CHARLCD_COUNT_ERRORS), 0);
		assert_no_blink();
	}
}

/* Junk can put a controller back into step, after which a status read finds nothing wrong. */
static void draws_do_not_hide_a_fault_from_the_next_check(void **state)
{
	(void)state;
	for (uint32_t seed = 0; seed < 1500; seed++) {
		rig_seed(seed);
		start((struct setup){ .clock = seed % 2 ? 100000 : 400000 });
		sim_inject(&rig.panel, rig.now, rig_random(SIM_FAULT_BROWN_OUT + 1), seed);
		for (int draws = 0; draws < 4; draws++) {
			rig.now += 100 * SIM_MS;
			change_at_random(frame);
			assert_int_equal(charlcd_draw(lcd, frame), 0);
		}
		assert_in_range(charlcd_check(lcd), 0, 1);
		assert_true(glass_shows(frame));
	}
}

/* The stray nibble of 0 and the shift's 1 make a clear, during which the next nibble is lost. */
static void a_shift_does_not_hide_a_stray_pulse(void **state)
{
	(void)state;
	start((struct setup){ 0 });
	assert_int_equal(charlcd_set_ddram_address(lcd, 0x10), 0);
	sim_inject(&rig.panel, rig.now, SIM_FAULT_STRAY_PULSE, 0);
	assert_int_equal(charlcd_shift_cursor(lcd, CHARLCD_RIGHT), 0);
	assert_int_equal(sim_panel_tally(&rig.panel).clears, 1);
	rig.now += SIM_SECOND;
	assert_in_range(charlcd_check(lcd), 0, 1);
	assert_true(glass_shows(frame));
}

static void lose_the_second_nibble(void)
{
	if (!rig.panel.controllers[0].second_nibble)
		return;
	rig.watch = NULL;
	sim_inject(&rig.panel, rig.now, SIM_FAULT_LOST_PULSE, 0);
}

/* So does the 0 that begins a display control. */
static void a_shift_does_not_hide_a_lost_pulse(void **state)
{
	(void)state;
	start((struct setup){ 0 });
	assert_int_equal(charlcd_set_ddram_address(lcd, 0), 0);
	rig.watch = lose_the_second_nibble;
	assert_int_equal(charlcd_display_control(lcd, true, CHARLCD_CURSOR_OFF), 0);
	assert_int_equal(charlcd_shift_cursor(lcd, CHARLCD_RIGHT), 0);
	assert_int_equal(sim_panel_tally(&rig.panel).clears, 1);
	rig.now += SIM_SECOND;
	assert_in_range(charlcd_check(lcd), 0, 1);
	assert_true(glass_shows(frame));
}

static void pulse_once_parked(void)
{
	if (rig.panel.controllers[0].registers.address != 0x4c)
		return;
	rig.watch = NULL;
	sim_inject(&rig.panel, rig.now, SIM_FAULT_STRAY_PULSE, 0);
}

static void a_fault_while_read_back_is_tried_does_no_harm(void **state)
{
	(void)state;
	stop(NULL);
	lcd = rig_new((struct setup){ 0 });
	rig.watch = pulse_once_parked;
	assert_int_equal(charlcd_open(lcd), 0);
	assert_detected(lcd, "read_back", "no");
	frame = draw_busy_frame(lcd);
	assert_int_equal(charlcd_refresh(lcd), 0);
	assert_detected(lcd, "read_back", "yes");
}

static void a_power_cut_is_noticed_without_read_back(void **state)
{
	static const struct setup setups[] = {
		{ .rw_grounded = true },
		{ .columns = 40, .rows = 4 },
		{ .board = "adafruit" },
		{ .board = "adafruit-plate", .rw_grounded = true },
	};

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		start(setups[i]);
		rig_power_on();
		assert_int_equal(charlcd_check(lcd), 1);
		assert_true(glass_shows(frame));
		rig_power_on();
		fill_letters(frame, 1);
		assert_int_equal(charlcd_draw(lcd, frame), 0);
		assert_true(glass_shows(frame));
		assert_no_breach();
		assert_int_equal(charlcd_count(lcd, CHARLCD_COUNT_REPAIRS), 2);
	}
}

static void an_mcp_recovers_from_a_stream_through_its_registers(void **state)
{
	(void)state;
	for (uint32_t seed = 0; seed < 400; seed++) {
		rig_seed(seed);
		start((struct setup){ .board = seed % 2 ? "adafruit" : "adafruit-plate",
				      .shuffle = seed / 4,
				      .clock = seed & 2 ? 100000 : 400000 });
		rig_power_on();
		for (uint8_t code = 0; code < 3; code++) {
			charlcd_frame_put_code(frame, 1, seed % 20, 0x80 + seed % 100 + code);
			assert_int_equal(charlcd_draw(lcd, frame), 0);
		}
		assert_int_equal(charlcd_check(lcd), 1);
		assert_true(glass_shows(frame));
		assert_int_equal(rig.panel.light, 7);
	}
}

static void a_transfer_may_fail_at_any_byte(void **state)
{
	static const int errors[] = { -EIO, -ENXIO, -EREMOTEIO, -ETIMEDOUT, -EAGAIN };

	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		for (size_t bytes = 0; bytes < 60; bytes++) {
			start(typical_setups[i]);
			rig.failure = errors[bytes % ARRAY_SIZE(errors)];
			rig.fails_after = bytes;
			fill_letters(frame, 1);
			put_numbered_glyph(frame, 0, 0, 99);
			assert_int_equal(charlcd_draw(lcd, frame),
					 errors[bytes % ARRAY_SIZE(errors)]);
			assert_in_range(rig.bytes, 0, bytes);
			assert_int_equal(charlcd_count(lcd, CHARLCD_COUNT_ERRORS), 1);
			assert_int_equal(
				bytes % 2 ? charlcd_refresh(lcd) : charlcd_draw(lcd, frame), 0);
			assert_true(glass_shows(frame));
			assert_int_equal(charlcd_count(lcd, CHARLCD_COUNT_REPAIRS), 1);
			assert_no_blink();
			assert_no_breach();
		}
	}
}

static void a_failed_instruction_has_no_effect(void **state)
{
	(void)state;
	start((struct setup){ 0 });
	assert_int_equal(charlcd_set_ddram_address(lcd, 0x0a), 0);
	rig.failure = -EIO;
	rig.fails_after = 10;
	assert_int_equal(charlcd_write_data(lcd, (const uint8_t *)"1234", 4), -EIO);
	rig.failure = -EIO;
	rig.fails_after = 40;
	assert_int_equal(charlcd_function_set(lcd, false, false), -EIO);
	assert_int_equal(charlcd_check(lcd), 1);
	assert_true(glass_shows(frame));
	assert_int_equal(charlcd_write_data(lcd, (const uint8_t *)"12", 2), 0);
	assert_string_equal(glass_text(0, 14) + 8, "IJ12MN");
}

static void an_outage_keeps_the_lock_the_wishes_and_its_message(void **state)
{
	char message[512];

	(void)state;
	start((struct setup){ .rw_grounded = true });

	struct charlcd *rival = rig_handle();

	rig.absent = -ENXIO;
	assert_int_equal(charlcd_check(lcd), -ENXIO);
	snprintf(message, sizeof(message), "%s", charlcd_error(lcd));
	fill_letters(frame, 5);
	assert_int_equal(charlcd_draw(lcd, frame), -ENXIO);
	assert_int_equal(charlcd_set_backlight(lcd, CHARLCD_LIGHT_OFF), -ENXIO);
	assert_int_equal(charlcd_refresh(lcd), -ENXIO);
	assert_string_equal(charlcd_error(lcd), message);
	assert_int_equal(charlcd_open(rival), -EBUSY);
	assert_int_equal(rig.opens, 1);

	rig.absent = 0;
	assert_int_equal(charlcd_refresh(lcd), 0);
	assert_true(glass_shows(frame));
	assert_int_equal(rig.panel.light, 0);
	assert_int_equal(charlcd_count(lcd, CHARLCD_COUNT_ERRORS), 4);
	assert_int_equal(charlcd_count(lcd, CHARLCD_COUNT_REPAIRS), 1);
	charlcd_free(rival);
}

static void a_replaced_node_is_opened_again(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		start(typical_setups[i]);
		rig.node++;
		assert_int_equal(charlcd_check(lcd), -ENODEV);
		assert_int_equal(charlcd_check(lcd), 1);

		/* The kernel cannot finish removing an adapter while a file is open on it. */
		rig.node_missing = true;
		assert_true(charlcd_check(lcd) < 0);
		assert_true(charlcd_refresh(lcd) < 0);
		assert_int_equal(rig.files, 0);
		rig.node_missing = false;
		rig.node++;
		rig_power_on();
		assert_int_equal(charlcd_refresh(lcd), 0);
		assert_true(glass_shows(frame));
	}
}

static void a_panel_that_falls_silent_is_an_outage(void **state)
{
	(void)state;
	start((struct setup){ 0 });
	rig.panel.wiring.pins[SIM_E] = SIM_UNWIRED;
	assert_int_equal(charlcd_check(lcd), -EIO);
	assert_int_equal(charlcd_refresh(lcd), -EIO);
	assert_error_has(lcd, "0x27 on /dev/i2c-1 has stopped answering");
	rig.panel.wiring = rig.board.wiring;
	sim_inject(&rig.panel, rig.now, SIM_FAULT_RESET, 0);
	assert_int_equal(charlcd_refresh(lcd), 0);
	assert_true(glass_shows(frame));
}

static void read_back_follows_a_change_of_backpack(void **state)
{
	(void)state;
	start((struct setup){ 0 });
	rig.absent = -ENXIO;
	assert_int_equal(charlcd_check(lcd), -ENXIO);
	assert_int_equal(charlcd_refresh(lcd), -ENXIO);
	rig.absent = 0;
	rig.panel.wiring.pins[SIM_RW] = SIM_UNWIRED;
	rig_power_on();
	assert_int_equal(charlcd_refresh(lcd), 0);
	assert_true(glass_shows(frame));
	assert_detected(lcd, "read_back", "no");
	rig.panel.wiring = rig.board.wiring;
	assert_int_equal(charlcd_refresh(lcd), 0);
	assert_detected(lcd, "read_back", "yes");
}

static void a_refresh_sets_an_mcp_up_again_and_closing_undoes_it(void **state)
{
	(void)state;
	start((struct setup){ .board = "adafruit-plate" });
	rig.mcp.registers[0][SIM_MCP_IODIR] = 0xff;
	assert_int_equal(charlcd_refresh(lcd), 0);
	assert_int_equal(rig.panel.light, 7);
	assert_int_equal(rig.mcp.registers[0][SIM_MCP_IODIR] & 0x1f, 0x1f);
	assert_int_equal(rig.mcp.registers[0][SIM_MCP_GPPU] & 0x1f, 0x1f);
	charlcd_close(lcd);
	assert_int_equal(rig.mcp.registers[0][SIM_MCP_IOCON], 0);
	assert_true(glass_shows(frame));
	assert_int_equal(rig.panel.light, 7);
}

/* The button that a poll then reports, or -1. */
static int poll_with(uint8_t pressed)
{
	enum charlcd_button button;
	int fd, timeout_ms;

	charlcd_button_wait(lcd, &fd, &timeout_ms);
	rig.now += MAX(timeout_ms, 0) * SIM_MS;
	rig.mcp.pressed = pressed;

	int result = charlcd_read_button(lcd, &button);

	assert_in_range(result, 0, 1);
	return result ? (int)button : -1;
}

static void the_plate_reports_presses_and_no_phantoms(void **state)
{
	(void)state;
	start((struct setup){ .board = "adafruit-plate" });
	assert_int_equal(poll_with(0), -1);
	assert_int_equal(poll_with(SIM_PLATE_RIGHT), CHARLCD_BUTTON_NEXT);
	assert_int_equal(poll_with(SIM_PLATE_LEFT), CHARLCD_BUTTON_PREVIOUS);
	assert_int_equal(poll_with(SIM_PLATE_SELECT), CHARLCD_BUTTON_DISMISS);
	assert_int_equal(poll_with(SIM_PLATE_UP), CHARLCD_BUTTON_BACKLIGHT);
	assert_int_equal(poll_with(SIM_PLATE_DOWN), CHARLCD_BUTTON_DOWN);
	rig_power_on();
	assert_int_equal(poll_with(0), -1);
	rig.absent = -ENXIO;
	assert_int_equal(poll_with(SIM_PLATE_UP), -1);
	rig_forget();
	assert_int_equal(poll_with(0), -1);
	assert_int_equal(rig.transfers, 0);
	rig.absent = 0;
	assert_int_equal(charlcd_check(lcd), 1);
	assert_int_equal(poll_with(SIM_PLATE_RIGHT), CHARLCD_BUTTON_NEXT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(upkeep_does_not_show),
		cmocka_unit_test(a_cursor_does_not_run_over_a_draw),
		cmocka_unit_test(a_refresh_repairs_every_fault),
		cmocka_unit_test(a_check_finds_a_fault_at_any_address),
		cmocka_unit_test(draws_do_not_hide_a_fault_from_the_next_check),
		cmocka_unit_test(a_shift_does_not_hide_a_stray_pulse),
		cmocka_unit_test(a_shift_does_not_hide_a_lost_pulse),
		cmocka_unit_test(a_fault_while_read_back_is_tried_does_no_harm),
		cmocka_unit_test(a_power_cut_is_noticed_without_read_back),
		cmocka_unit_test(an_mcp_recovers_from_a_stream_through_its_registers),
		cmocka_unit_test(a_transfer_may_fail_at_any_byte),
		cmocka_unit_test(a_failed_instruction_has_no_effect),
		cmocka_unit_test(an_outage_keeps_the_lock_the_wishes_and_its_message),
		cmocka_unit_test(a_replaced_node_is_opened_again),
		cmocka_unit_test(a_panel_that_falls_silent_is_an_outage),
		cmocka_unit_test(read_back_follows_a_change_of_backpack),
		cmocka_unit_test(a_refresh_sets_an_mcp_up_again_and_closing_undoes_it),
		cmocka_unit_test(the_plate_reports_presses_and_no_phantoms),
	};

	return cmocka_run_group_tests(tests, NULL, stop);
}
