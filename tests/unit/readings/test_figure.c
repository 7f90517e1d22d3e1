/* SPDX-License-Identifier: MIT */
#include "tests/unit/unit.h"

#include <math.h>

#include "common/base/macros.h"
#include "lcdd/readings/figure.h"

static void finds_the_number_in_a_value(void **state __attribute__((unused)))
{
	static const struct {
		const char *text;
		double number;
	} cases[] = {
		{ "42", 42 },	   { " 42%\n", 42 },
		{ "3,5", 3.5 },	   { "-3.5 °C", -3.5 },
		{ "−7", -7 },	   { "+.5", 0.5 },
		{ "1e3", 1000 },   { "2.5E-1", 0.25 },
		{ "1.5M", 1.5e6 }, { "2k/s", 2000 },
		{ "5Mbit", 5 },	   { "5 M", 5 },
		{ "7.", 7 },	   { "12eggs", 12 },
		{ "007", 7 },	   { "0.25 0.30 0.20 1/200", 0.25 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		if (!(fabs(figure_in(cases[i].text) - cases[i].number) < 1e-9))
			fail_msg("'%s' gave %g", cases[i].text, figure_in(cases[i].text));
	}
}

static void takes_nothing_else_for_a_number(void **state __attribute__((unused)))
{
	static const char *const texts[] = { "",     "-",	".",	      "up 3",  "nan",
					     "inf",  "0x10",	"1e999",      "12:30", "10.0.0.1",
					     "3/10", "1,234.5", "2024-01-31", "--5" };

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		if (!isnan(figure_in(texts[i])))
			fail_msg("'%s' gave %g", texts[i], figure_in(texts[i]));
	}
}

static void writes_amounts_in_four_cells(void **state __attribute__((unused)))
{
	static const struct {
		double amount;
		const char *text;
	} cases[] = {
		{ 0, "0" },	   { 999.4, "999" },   { 999.5, "1.0K" },  { 9949, "9.9K" },
		{ 9951, "10K" },   { 999499, "999K" }, { 999500, "1.0M" }, { 1234567, "1.2M" },
		{ 125e6, "125M" }, { 12.4e9, "12G" },  { 1.8e22, "999T" },
	};
	char text[FIGURE_SHORT_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_string_equal(figure_format_short(cases[i].amount, text), cases[i].text);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(finds_the_number_in_a_value),
		cmocka_unit_test(takes_nothing_else_for_a_number),
		cmocka_unit_test(writes_amounts_in_four_cells),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
