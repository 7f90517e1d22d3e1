/* SPDX-License-Identifier: MIT */
/* Each rule holds at its limit, and is caught one nanosecond short of it. */
#include "tests/unit/unit.h"

#include "common/base/macros.h"
#include "tests/unit/sim/host.h"

static struct sim_test_host host;

static void expect(enum sim_breach breach, uint64_t count)
{
	assert_int_equal(sim_panel_tally(&host.panel).breaches[breach], count);
	assert_int_equal(sim_panel_breaches(&host.panel), count);
}

/* Stands for the span under test. */
#define SPAN (-1)

static const struct waveform {
	enum sim_breach breach;
	sim_time limit;
	struct {
		sim_time delay;
		unsigned int pins;
	} steps[4];
} waveforms[] = {
	{ SIM_BREACH_ADDRESS_SETUP,
	  60,
	  { { 1000, HOST_RS }, { SPAN, HOST_RS | HOST_E }, { 1000, HOST_RS } } },
	{ SIM_BREACH_ADDRESS_SETUP,
	  60,
	  { { 1000, HOST_RW }, { SPAN, HOST_RW | HOST_E }, { 1000, HOST_RW } } },
	{ SIM_BREACH_ADDRESS_HOLD, 20, { { 1000, HOST_E }, { 1000, 0 }, { SPAN, HOST_RS } } },
	{ SIM_BREACH_DATA_SETUP,
	  195,
	  { { 1000, HOST_E }, { 1000, HOST_E | HOST_DATA(0x80) }, { SPAN, HOST_DATA(0x80) } } },
	{ SIM_BREACH_DATA_HOLD, 20, { { 1000, HOST_E }, { 1000, 0 }, { SPAN, HOST_DATA(1) } } },
	{ SIM_BREACH_PULSE, 450, { { 1000, HOST_E }, { SPAN, 0 } } },
	{ SIM_BREACH_CYCLE, 1200 - 450, { { 1000, HOST_E }, { 450, 0 }, { SPAN, HOST_E } } },
};

static void play(const struct waveform *waveform, sim_time span)
{
	host_start(&host, 16, 2);
	host_set(&host, SIM_US, 0);
	for (size_t i = 0; i < ARRAY_SIZE(waveform->steps) && waveform->steps[i].delay; i++)
		host_set(&host, waveform->steps[i].delay == SPAN ? span : waveform->steps[i].delay,
			 waveform->steps[i].pins);
}

static void edges_too_close(void **state)
{
	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(waveforms); i++) {
		play(&waveforms[i], waveforms[i].limit);
		expect(waveforms[i].breach, 0);
		play(&waveforms[i], waveforms[i].limit - 1);
		expect(waveforms[i].breach, 1);
	}
}

static void after(unsigned int first, unsigned int second)
{
	host_start(&host, 16, 2);
	host_set(&host, SIM_US, first & ~HOST_E);
	host_set(&host, SIM_US, first);
	host_set(&host, SIM_US, second);
}

static void pins_that_move_with_enable(void **state)
{
	(void)state;
	after(0, HOST_E | HOST_RS);
	expect(SIM_BREACH_ADDRESS_SETUP, 1);
	after(HOST_E, HOST_E | HOST_RS);
	expect(SIM_BREACH_ADDRESS_HOLD, 1);
	after(HOST_E, HOST_RS);
	expect(SIM_BREACH_ADDRESS_HOLD, 1);
	after(HOST_E, HOST_DATA(0x40));
	expect(SIM_BREACH_DATA_HOLD, 1);
	after(0, HOST_E | HOST_DATA(0x40));
	expect(SIM_BREACH_DATA_SETUP, 0);
}

static void write_after(unsigned int pins, sim_time gap)
{
	host_start(&host, 16, 2);
	host_instruct(&host, 0x80);
	host_pulse(&host, pins);
	host_set(&host, 100, HOST_RS | HOST_DATA('x'));
	host_set(&host, gap - 100, HOST_RS | HOST_DATA('x') | HOST_E);
	host_set(&host, SIM_US, HOST_RS | HOST_DATA('x'));
}

static void writing_while_busy(void **state)
{
	static const struct {
		unsigned int pins;
		sim_time at_190_khz;
	} cases[] = {
		{ HOST_DATA(0x01), 2174210 },	     { HOST_DATA(0x02), 2174210 },
		{ HOST_DATA(0x06), 55421 },	     { HOST_DATA(0x0c), 55421 },
		{ HOST_DATA(0x14), 78947 },	     { HOST_DATA(0x38), 55421 },
		{ HOST_DATA(0x40), 55421 },	     { HOST_DATA(0x80), 55421 },
		{ HOST_RS | HOST_DATA(' '), 61105 }, { HOST_RS | HOST_RW, 78947 },
	};

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		write_after(cases[i].pins, cases[i].at_190_khz);
		expect(SIM_BREACH_BUSY, 0);
		write_after(cases[i].pins, cases[i].at_190_khz - 1);
		expect(SIM_BREACH_BUSY, 1);
		assert_string_equal(sim_row_text(&host.panel, 0), "");
	}
}

static void a_hasty_driver_passes_only_on_a_fast_oscillator(void **state)
{
	(void)state;
	host_start(&host, 16, 2);
	host.patience = 43 * SIM_US;
	host_print(&host, "hasty");
	assert_string_equal(sim_row_text(&host.panel, 0), "hsy");
	expect(SIM_BREACH_BUSY, 2);

	host_start(&host, 16, 2);
	host.panel.controllers[0].oscillator = 270000;
	host.patience = 43 * SIM_US;
	host_print(&host, "hasty");
	assert_string_equal(sim_row_text(&host.panel, 0), "hasty");
	expect(SIM_BREACH_BUSY, 0);
}

static void writing_during_power_on(void **state)
{
	(void)state;
	host_start(&host, 16, 2);
	sim_panel_power_on(&host.panel, host.now, host.panel.port);
	host.now += 39 * SIM_MS;
	host_instruct(&host, 0x38);
	expect(SIM_BREACH_BUSY, 1);
	host_instruct(&host, 0x38);
	expect(SIM_BREACH_BUSY, 1);
}

static void fighting_over_the_data_lines(void **state)
{
	(void)state;
	after(HOST_RW, HOST_RW | HOST_E);
	expect(SIM_BREACH_CONTENTION, 0);
	sim_panel_drive(
		&host.panel, host.now + SIM_US,
		(struct sim_port){ .low = HOST_RS | HOST_DATA(0x80), .high = HOST_RW | HOST_E });
	expect(SIM_BREACH_CONTENTION, 1);

	host_start(&host, 40, 4);
	host.enable = HOST_E | HOST_E2;
	host_read_status(&host);
	expect(SIM_BREACH_CONTENTION, 1);
}

static void sampling_too_early(void **state)
{
	(void)state;
	after(HOST_RW, HOST_RW | HOST_E);
	sim_panel_sense(&host.panel, host.now + 359);
	sim_panel_sense(&host.panel, host.now + 360);
	expect(SIM_BREACH_EARLY_READ, 1);
}

static void reading_straight_after_a_write(void **state)
{
	(void)state;
	host_start(&host, 16, 2);
	host_print(&host, "a");
	assert_int_equal(host_read_data(&host), 'a');
	expect(SIM_BREACH_STALE_READ, 1);
}

static void writing_to_no_cell(void **state)
{
	(void)state;
	host_start(&host, 16, 2);
	host_instruct(&host, 0x80 | 0x28);
	expect(SIM_BREACH_NO_SUCH_CELL, 0);
	host_write(&host, 'x');
	expect(SIM_BREACH_NO_SUCH_CELL, 1);

	host_start(&host, 80, 1);
	host_instruct(&host, 0x80 | 0x50);
	host_read_data(&host);
	expect(SIM_BREACH_NO_SUCH_CELL, 1);
}

static void changing_the_lines_late(void **state)
{
	(void)state;
	host_start(&host, 16, 2);
	host_instruct(&host, 0x30);
	host_instruct(&host, 0x0c);
	assert_true(host.panel.controllers[0].registers.two_lines);
	expect(SIM_BREACH_LATE_FUNCTION, 1);

	host_start(&host, 16, 2);
	for (int i = 0; i < 3; i++)
		host_instruct(&host, 0x30);
	host_instruct(&host, 0x0c);
	assert_false(host.panel.controllers[0].registers.two_lines);
	assert_int_equal(sim_panel_tally(&host.panel).mode_changes, 1);
	expect(SIM_BREACH_LATE_FUNCTION, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(edges_too_close),
		cmocka_unit_test(pins_that_move_with_enable),
		cmocka_unit_test(writing_while_busy),
		cmocka_unit_test(a_hasty_driver_passes_only_on_a_fast_oscillator),
		cmocka_unit_test(writing_during_power_on),
		cmocka_unit_test(fighting_over_the_data_lines),
		cmocka_unit_test(sampling_too_early),
		cmocka_unit_test(reading_straight_after_a_write),
		cmocka_unit_test(writing_to_no_cell),
		cmocka_unit_test(changing_the_lines_late),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
