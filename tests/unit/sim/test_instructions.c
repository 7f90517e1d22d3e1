/* SPDX-License-Identifier: MIT */
/* What the instructions do to the glass, by the data sheets' tables and worked examples. */
#include "tests/unit/unit.h"

#include "common/base/macros.h"
#include "tests/models/faults.h"
#include "tests/unit/sim/host.h"

static struct sim_test_host host;

#define assert_row(row, text) assert_string_equal(sim_row_text(&host.panel, row), text)

static struct sim_cell cell(unsigned int row, unsigned int column)
{
	return sim_panel_cell(&host.panel, row, column);
}

static int no_breach(void **state)
{
	(void)state;
	return (int)sim_panel_breaches(&host.panel);
}

/* SDEC SC01602, section 15.1. */
static void worked_example_with_8_bits(void **state)
{
	(void)state;
	host_power_on(&host, sim_layout(16, 2));
	host_instruct(&host, 0x38);
	host_instruct(&host, 0x08);
	assert_false(cell(0, 0).visible);
	host_instruct(&host, 0x0e);
	host_instruct(&host, 0x06);
	assert_true(cell(0, 0).line_cursor);
	host_print(&host, "SDEC");
	assert_row(0, "SDEC");
	assert_true(cell(0, 4).line_cursor);
	host_instruct(&host, 0xc0);
	host_print(&host, "CR");
	assert_row(1, "CR");
	host_instruct(&host, 0x10);
	assert_true(cell(1, 1).line_cursor);
	host_print(&host, "O., LTD.");
	assert_row(1, "CO., LTD.");
	host_instruct(&host, 0x07);
	host_write(&host, 0x78);
	assert_row(0, "DEC");
	assert_row(1, "O., LTD.x");
	host_instruct(&host, 0x02);
	assert_row(0, "SDEC");
	assert_row(1, "CO., LTD.x");
	assert_true(cell(0, 0).line_cursor);
}

/* SDEC SC01602, section 15.2: each entry is RS, then D7 to D4. */
static void worked_example_with_4_bits(void **state)
{
	static const uint8_t steps[] = { 0x02, 0x02, 0x00, 0x00, 0x0e, 0x00, 0x06, 0x15, 0x13 };

	(void)state;
	host_power_on(&host, sim_layout(16, 2));
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		host_pulse(&host,
			   (steps[i] & 0x10 ? HOST_RS : 0) | HOST_DATA((steps[i] & 15) << 4));
		host.now += 62 * SIM_US;
	}
	assert_row(0, "S");
	assert_true(cell(0, 1).line_cursor);
	assert_false(cell(1, 0).visible);
	host.four_bit = true;
	host_print(&host, "DEC");
	assert_row(0, "SDEC");
}

/* The Sunlike sheet's tables: where the last cell of each row lives. */
static void layouts(void **state)
{
	static const struct {
		unsigned int columns, rows;
		uint8_t last[4];
	} modules[] = {
		{ 8, 1, { 0x07 } },
		{ 16, 1, { 0x47 } },
		{ 80, 1, { 0x4f } },
		{ 16, 2, { 0x0f, 0x4f } },
		{ 40, 2, { 0x27, 0x67 } },
		{ 10, 4, { 0x09, 0x49, 0x13, 0x53 } },
		{ 16, 4, { 0x0f, 0x4f, 0x1f, 0x5f } },
		{ 20, 4, { 0x13, 0x53, 0x27, 0x67 } },
		{ 40, 4, { 0x27, 0x67, 0x27, 0x67 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		host_start(&host, modules[i].columns, modules[i].rows);
		for (unsigned int row = 0; row < modules[i].rows; row++) {
			host.enable = modules[i].columns == 40 && row >= 2 ? HOST_E2 : HOST_E;
			host_instruct(&host, 0x80 | modules[i].last[row]);
			host_write(&host, (uint8_t)('1' + row));
		}
		for (unsigned int row = 0; row < modules[i].rows; row++)
			assert_int_equal(cell(row, modules[i].columns - 1).code, '1' + row);
		assert_int_equal(no_breach(state), 0);
	}
}

static uint8_t address_after(uint8_t address, uint8_t entry_mode)
{
	host_instruct(&host, entry_mode);
	host_instruct(&host, address);
	host_write(&host, 'x');
	return host_read_status(&host);
}

static void the_address_counter_wraps(void **state)
{
	(void)state;
	host_start(&host, 20, 4);
	assert_int_equal(address_after(0x80 | 0x27, 0x06), 0x40);
	assert_int_equal(address_after(0x80 | 0x67, 0x06), 0x00);
	assert_int_equal(address_after(0x80 | 0x40, 0x04), 0x27);
	assert_int_equal(address_after(0x80 | 0x00, 0x04), 0x67);
	assert_int_equal(address_after(0x40 | 0x3f, 0x06), 0x00);
	host_start(&host, 80, 1);
	assert_int_equal(address_after(0x80 | 0x27, 0x06), 0x28);
	assert_int_equal(address_after(0x80 | 0x4f, 0x06), 0x00);
	assert_int_equal(address_after(0x80 | 0x00, 0x04), 0x4f);
}

static void lines_shift_together_but_apart(void **state)
{
	(void)state;
	host_start(&host, 40, 2);
	host_print(&host, "ab");
	host_instruct(&host, 0xc0);
	host_print(&host, "cd");
	host_instruct(&host, 0x1c);
	assert_row(0, " ab");
	host_instruct(&host, 0x18);
	host_instruct(&host, 0x18);
	assert_int_equal(cell(0, 39).code, 'a');
	assert_int_equal(cell(1, 39).code, 'c');
	assert_int_equal(host_read_status(&host), 0x42);
}

static void clear_and_display_off_count_as_blinks(void **state)
{
	(void)state;
	host_start(&host, 16, 2);
	host_print(&host, "kept");
	host_instruct(&host, 0x08);
	assert_row(0, "");
	host_instruct(&host, 0x0d);
	assert_row(0, "kept");
	assert_true(cell(0, 4).block_cursor);
	host_instruct(&host, 0x04);
	host_instruct(&host, 0x18);
	host_instruct(&host, 0x01);
	host_print(&host, "ab");
	assert_row(0, "ab");
	assert_int_equal(sim_panel_tally(&host.panel).clears, 1);
	assert_int_equal(sim_panel_tally(&host.panel).display_offs, 1);
}

static void glyphs_in_both_fonts(void **state)
{
	struct sim_layout tall = sim_layout(20, 1);

	(void)state;
	tall.tall = true;
	for (int is_tall = 0; is_tall < 2; is_tall++) {
		host_power_on(&host, is_tall ? tall : sim_layout(20, 1));
		host_instruct(&host, is_tall ? 0x34 : 0x30);
		host_instruct(&host, 0x0c);
		host_instruct(&host, 0x40 | 16);
		for (uint8_t row = 0; row < 16; row++)
			host_write(&host, 0xe0 | (row + 1));
		host_instruct(&host, 0x80);
		host_print(&host, "\x02\x0b");
		assert_int_equal(cell(0, 0).glyph[7], 8);
		assert_int_equal(cell(0, 0).glyph[10], is_tall ? 11 : 0);
		assert_int_equal(cell(0, 1).glyph[0], is_tall ? 1 : 9);
	}
}

static void reads_with_4_bits(void **state)
{
	(void)state;
	host_start(&host, 16, 2);
	host_instruct(&host, 0x28);
	host.four_bit = true;
	host_instruct(&host, 0xc1);
	host.patience = 0;
	host_write(&host, 'p');
	host.patience = SIM_MS;
	assert_int_equal(host_read_status(&host), 0x80 | 0x42);
	assert_int_equal(host_read_status(&host), 0x42);
	host_print(&host, "q");
	host_instruct(&host, 0xc1);
	assert_int_equal(host_read_data(&host), 'p');
	assert_int_equal(host_read_data(&host), 'q');
	host_instruct(&host, 0x10);
	assert_int_equal(host_read_data(&host), 'q');
}

static void three_wake_ups_resync_from_any_half(void **state)
{
	for (unsigned int half = 0; half < 16; half++) {
		host_start(&host, 16, 2);
		host_instruct(&host, 0x28);
		host_pulse(&host, HOST_DATA(half << 4));
		for (int i = 0; i < 4; i++)
			host_instruct(&host, i < 3 ? 0x3f : 0x2f);
		host.four_bit = true;
		host_instruct(&host, 0x28);
		host_instruct(&host, 0xc0);
		host_print(&host, "ok");
		assert_row(1, "ok");
		assert_int_equal(no_breach(state), 0);
	}
}

static void every_fault_shows(void **state)
{
	(void)state;
	for (int fault = 0; fault < SIM_FAULT_KINDS; fault++) {
		bool right = true;

		host_start(&host, 16, 2);
		host_instruct(&host, 0x28);
		host.four_bit = true;
		host_instruct(&host, 0x40);
		host_write(&host, 0x11);
		host_instruct(&host, 0x80);
		host_print(&host, "a\x08");
		sim_inject(&host.panel, host.now, fault, 0);
		host_print(&host, "bc");
		for (unsigned int column = 0; column < 5; column++)
			right &= cell(0, column).code == (uint8_t) "a\010bc "[column] &&
				 !cell(0, column).line_cursor;
		if (right && cell(0, 1).glyph[0] == 0x11)
			fail_msg("%s did no harm", sim_fault_name(fault));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(worked_example_with_8_bits, no_breach),
		cmocka_unit_test_teardown(worked_example_with_4_bits, no_breach),
		cmocka_unit_test(layouts),
		cmocka_unit_test_teardown(the_address_counter_wraps, no_breach),
		cmocka_unit_test_teardown(lines_shift_together_but_apart, no_breach),
		cmocka_unit_test_teardown(clear_and_display_off_count_as_blinks, no_breach),
		cmocka_unit_test_teardown(glyphs_in_both_fonts, no_breach),
		cmocka_unit_test_teardown(reads_with_4_bits, no_breach),
		cmocka_unit_test(three_wake_ups_resync_from_any_half),
		cmocka_unit_test(every_fault_shows),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
