/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <stdio.h>

#include "common/base/macros.h"
#include "tests/unit/settings/given.h"

static const struct settings *simulated(const char *size)
{
	char pairs[128];

	snprintf(pairs, sizeof(pairs), "backend=sim;size=%s", size);
	return given_valid(pairs);
}

TEST(knows_where_the_rows_of_each_module_start)
{
	static const struct {
		const char *size;
		const char *offsets;
		bool two_lines;
		uint8_t last_cell;
	} modules[] = {
		{ "8x1", "0x00", false, 0x07 },
		{ "80x1", "0x00", false, 0x4f },
		{ "16x1", "0x00, 0x40", true, 0x47 },
		{ "16x1;row_offsets=0x00", "0x00", false, 0x0f },
		{ "16x1;font=5x10", "0x00", false, 0x0f },
		{ "20x1;row_offsets=0 64", "0x00, 0x40", true, 0x49 },
		{ "4x2", "0x00, 0x40", true, 0x43 },
		{ "8x2", "0x00, 0x40", true, 0x47 },
		{ "16x2", "0x00, 0x40", true, 0x4f },
		{ "20x2", "0x00, 0x40", true, 0x53 },
		{ "24x2", "0x00, 0x40", true, 0x57 },
		{ "40x2", "0x00, 0x40", true, 0x67 },
		{ "12x3;row_offsets=0,0x40,12", "0x00, 0x40, 0x0c", true, 0x17 },
		{ "10x4", "0x00, 0x40, 0x0a, 0x4a", true, 0x53 },
		{ "16x4", "0x00, 0x40, 0x10, 0x50", true, 0x5f },
		{ "16x4;row_offsets=0x00,0x40,0x14,0x54", "0x00, 0x40, 0x14, 0x54", true, 0x63 },
		{ "20x4", "0x00, 0x40, 0x14, 0x54", true, 0x67 },
		{ "40x4", "0x00, 0x40, 0x00, 0x40", true, 0x67 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		const struct settings *settings = simulated(modules[i].size);
		const struct geometry *geometry = &settings->geometry;

		assert_string_equal(given_value(settings, "row_offsets"), modules[i].offsets);
		assert_int_equal(geometry->two_lines, modules[i].two_lines);
		assert_int_equal(
			geometry_locate(geometry, geometry->rows - 1, geometry->columns - 1).ddram,
			modules[i].last_cell);
	}
}

TEST(divides_halves_where_the_module_does)
{
	const struct geometry *geometry = &simulated("16x1")->geometry;

	assert_int_equal(geometry_locate(geometry, 0, 7).ddram, 0x07);
	assert_int_equal(geometry_locate(geometry, 0, 8).ddram, 0x40);
	geometry = &simulated("40x4")->geometry;
	assert_int_equal(geometry->controllers, 2);
	assert_int_equal(geometry_locate(geometry, 1, 39).controller, 0);
	assert_int_equal(geometry_locate(geometry, 2, 0).controller, 1);
	assert_int_equal(geometry_locate(&simulated("20x4")->geometry, 3, 0).controller, 0);
}

TEST(refuses_impossible_sizes_with_the_reason)
{
	given_bad_value("size", "81x1", "holds 80 characters");
	given_bad_value("size", "41x2", "holds 40 characters in each");
	given_bad_value("size", "20x5", "more than 4 rows");
	given_bad_value("size", "2x16", "did you mean 16x2?");
	given_bad_value("size", "0x2", "smallest");
	given_bad_value("size", "16x0", "smallest");
	given_bad_value("size", "4294967312x2", "holds 40");
	given_bad_value("size", "1602", "COLUMNSxROWS");
	given_bad_value("size", "16x2x1", "COLUMNSxROWS");
	given_conflict("bus=1;size=16x3", "size", "needs row_offsets");
}

TEST(refuses_the_tall_font_on_two_lines)
{
	given_conflict("bus=1;font=5x10", "font", "one-line");
	given_conflict("font=5x10;size=16x1;row_offsets=0,0x40;backend=sim", "font", "one-line");
}

TEST(refuses_offsets_that_do_not_fit)
{
	given_bad_value("row_offsets", "0x00/0x40", "list of addresses");
	given_bad_value("row_offsets", "0, 0xc0", "last address");
	given_bad_value("row_offsets", "0 1 2 3 4", "4 rows");
	given_conflict("row_offsets=0", "row_offsets", "one for each row, not 1");
	given_conflict("row_offsets=0,15", "row_offsets", "rows 1 and 2 overlap");
	given_conflict("row_offsets=00,40", "row_offsets", "hexadecimal needs 0x");
	given_conflict("row_offsets=0,0x59", "row_offsets", "its line ends at 0x67");
	given_conflict("row_offsets=0,0x40,0x10,0x50;size=20x4", "row_offsets",
		       "rows 1 and 3 overlap");
	given_conflict("size=80x1;row_offsets=1", "row_offsets", "its line ends at 0x4f");
	given_conflict("size=16x1;row_offsets=0,8", "row_offsets", "two equal halves");
	given_conflict("size=15x1;row_offsets=0,64", "row_offsets", "two equal halves");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(knows_where_the_rows_of_each_module_start),
		cmocka_unit_test(divides_halves_where_the_module_does),
		cmocka_unit_test(refuses_impossible_sizes_with_the_reason),
		cmocka_unit_test(refuses_the_tall_font_on_two_lines),
		cmocka_unit_test(refuses_offsets_that_do_not_fit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
