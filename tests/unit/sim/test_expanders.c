/* SPDX-License-Identifier: MIT */
/* The models of the I2C expanders. */
#include "tests/unit/unit.h"

#include "tests/models/boards.h"
#include "tests/models/mcp.h"
#include "tests/unit/sim/host.h"

static struct sim_panel panel;
static struct sim_mcp mcp;
static bool is_mcp;
static sim_time now;

#define CLOCK 100000
#define SEND(...) send((const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ }))

static void power_on(const char *name)
{
	struct sim_board board;

	assert_true(sim_board_find(name, &board));
	sim_panel_init(&panel, sim_layout(16, 2), &board.wiring, 190000, 0);
	is_mcp = board.host != SIM_HOST_PCF8574;
	mcp = (struct sim_mcp){ .two_ports = board.host == SIM_HOST_MCP23017 };
	if (is_mcp)
		sim_mcp_power_on(&mcp, &panel, 0);
	else
		sim_pcf8574_power_on(&panel, 0);
	now = SIM_POWER_ON_TIME;
}

static void send(const uint8_t *bytes, size_t count)
{
	now = is_mcp ? sim_mcp_write(&mcp, &panel, now, CLOCK, bytes, count)
		     : sim_pcf8574_write(&panel, now, CLOCK, bytes, count);
}

static uint8_t receive(void)
{
	uint8_t byte;

	now = is_mcp ? sim_mcp_read(&mcp, &panel, now, CLOCK, &byte, 1)
		     : sim_pcf8574_read(&panel, now, CLOCK, &byte, 1);
	return byte;
}

static void a_transfer_is_nine_clocks_a_byte_and_two_more(void **state)
{
	(void)state;
	assert_int_equal(sim_i2c_duration(CLOCK, 1), 200 * SIM_US);
	assert_int_equal(sim_i2c_duration(400000, 32), 747500);
}

static void a_backpack_wakes_in_a_read(void **state)
{
	(void)state;
	power_on("common");
	assert_int_equal(panel.light, 7);
	SEND(0xfb, 0x00);
	assert_int_equal(sim_panel_breaches(&panel), 0);
	assert_int_equal(panel.controllers[0].registers.address, 1);
	assert_int_equal(panel.light_changes, 1);

	power_on("common");
	SEND(0x00);
	assert_int_equal(sim_panel_tally(&panel).breaches[SIM_BREACH_ADDRESS_HOLD], 1);
}

static void a_backpack_reads_its_pins(void **state)
{
	(void)state;
	power_on("common");
	SEND(0xfb, 0x28, 0x2c, 0x28, 0xcc, 0xc8, 0x5c, 0x58, 0xfa, 0xfe);
	assert_int_equal(receive(), 0x46);
	SEND(0xfa, 0xfe);
	assert_int_equal(receive(), 0x56);
	SEND(0xfa);
	assert_int_equal(receive(), 0xf2);
	assert_int_equal(sim_panel_breaches(&panel), 0);

	power_on("lcm1602");
	assert_int_equal(panel.light, 0);
	SEND(0xfb);
	assert_int_equal(receive(), 0xfb);
}

static void an_mcp23008_streams_only_once_it_is_set_up(void **state)
{
	(void)state;
	power_on("adafruit");
	SEND(0x05, 0x20);
	SEND(0x00, 0x00);
	SEND(0x09, 0x90, 0x94, 0x90, 0x84, 0x80, 0xe4, 0xe0, 0xa2, 0xa6, 0xa2, 0x8e, 0x8a);
	assert_string_equal(sim_row_text(&panel, 0), "A");
	assert_int_equal(panel.light, 7);
	assert_int_equal(sim_panel_breaches(&panel), 0);

	sim_mcp_power_on(&mcp, &panel, now);
	assert_int_equal(panel.light, 0);
	SEND(0x09, 0x11, 0x22, 0x33, 0x44);
	assert_int_equal(mcp.registers[0][SIM_MCP_OLAT], 0x22);
	assert_int_equal(mcp.registers[0][SIM_MCP_IODIR], 0x33);
	assert_int_equal(mcp.registers[0][SIM_MCP_IPOL], 0x44);
}

static void an_mcp23017_alternates_until_its_banks_are_parted(void **state)
{
	(void)state;
	power_on("adafruit-plate");
	SEND(0x0a, 0x20);
	SEND(0x13, 0x01, 0x02, 0x03);
	assert_int_equal(mcp.registers[1][SIM_MCP_OLAT], 0x03);
	assert_int_equal(mcp.registers[0][SIM_MCP_OLAT], 0x02);
	SEND(0x0a, 0xa0);
	SEND(0x19, 0x04, 0x05);
	assert_int_equal(mcp.registers[1][SIM_MCP_OLAT], 0x05);
	assert_int_equal(mcp.registers[0][SIM_MCP_OLAT], 0x02);
	SEND(0x05, 0x00);
	SEND(0x15);
	assert_int_equal(receive(), 0x05);
	assert_int_equal(receive(), 0xff);
}

static void the_plate_has_colours_and_buttons(void **state)
{
	(void)state;
	power_on("adafruit-plate");
	SEND(0x14, 0x80, 0x00);
	SEND(0x00, 0x1f, 0x00);
	assert_int_equal(panel.light, 5);
	SEND(0x12);
	assert_int_equal(receive(), 0x80);
	SEND(0x0c, 0x1f);
	mcp.pressed = SIM_PLATE_UP;
	SEND(0x12);
	assert_int_equal(receive(), 0x97);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_transfer_is_nine_clocks_a_byte_and_two_more),
		cmocka_unit_test(a_backpack_wakes_in_a_read),
		cmocka_unit_test(a_backpack_reads_its_pins),
		cmocka_unit_test(an_mcp23008_streams_only_once_it_is_set_up),
		cmocka_unit_test(an_mcp23017_alternates_until_its_banks_are_parted),
		cmocka_unit_test(the_plate_has_colours_and_buttons),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
