/* SPDX-License-Identifier: MIT */
/* Expanders as other software leaves them. */
#include "tests/unit/checks.h"

#include "tests/unit/driver/glass.h"

TEST(inputs_that_were_left_inverted_are_read_the_right_way_up)
{
	struct charlcd *lcd = rig_new((struct setup){ .board = "adafruit-plate" });

	rig.mcp.registers[0][SIM_MCP_IPOL] = rig.mcp.registers[1][SIM_MCP_IPOL] = 0xff;
	assert_int_equal(charlcd_open(lcd), 0);
	assert_detected(lcd, "read_back", "yes");
	charlcd_free(lcd);
	assert_int_equal(rig.mcp.registers[0][SIM_MCP_IPOL], 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(inputs_that_were_left_inverted_are_read_the_right_way_up),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
