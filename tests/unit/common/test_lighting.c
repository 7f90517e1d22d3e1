/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <errno.h>

#include "common/base/lighting.h"
#include "common/base/macros.h"

static struct failure failure;

TEST(colours_are_names_or_hexadecimal)
{
	static const struct {
		const char *text;
		rgb_t colour;
	} cases[] = {
		{ "Orange", 0xff8000 },	 { "green", 0x00ff00 }, { "#FF8001", 0xff8001 },
		{ "#00000a", 0x00000a }, { "#f81", 0xff8811 },	{ "#000", 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rgb_t colour = 1;

		assert_int_equal(colour_parse(cases[i].text, &colour, &failure), 0);
		assert_int_equal(colour, cases[i].colour);
		assert_int_equal(colour_parse(colour_format(colour).text, &colour, &failure), 0);
		assert_int_equal(colour, cases[i].colour);
	}
}

TEST(a_bad_colour_is_refused_with_help)
{
	static const char *const cases[][2] = {
		{ "#ff80", "six hexadecimal digits" }, { "#ff800g", "six hexadecimal digits" },
		{ "#", "six hexadecimal digits" },     { "#ff8000ff", "six hexadecimal digits" },
		{ "ornage", "did you mean orange?" },  { "mauve", "give #rrggbb, red, orange" },
		{ "ff8000", "pink or white" },	       { "", "not a colour" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rgb_t colour = 1;

		assert_int_equal(colour_parse(cases[i][0], &colour, &failure), -EINVAL);
		assert_contains(failure.text, cases[i][1]);
		assert_int_equal(colour, 1);
	}
}

static int level_of(const char *text)
{
	unsigned int level;

	return brightness_parse(text, &level, &failure) < 0 ? -1 : (int)level;
}

TEST(a_level_is_a_whole_percentage)
{
	static const char *const bad[] = { "", "%", "1", "255", "-5%", "0.5", "12.5%", "40%%" };

	assert_int_equal(level_of("100%"), 100);
	assert_int_equal(level_of("08 %"), 8);
	assert_int_equal(level_of("0"), 0);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		assert_int_equal(level_of(bad[i]), -1);
		assert_contains(failure.text, "such as 40%");
	}
	assert_int_equal(level_of("101%"), -1);
	assert_int_equal(level_of("4294967346%"), -1);
	assert_contains(failure.text, "over 100%");
}

TEST(three_switches_take_the_nearest_hue_of_a_dark_colour_too)
{
	for (unsigned int primaries = 0; primaries < 8; primaries++)
		assert_int_equal(rgb_to_primaries(rgb_of_primaries(primaries)), primaries);
	assert_int_equal(rgb_of_primaries(rgb_to_primaries(0xff8000)), 0xffff00);
	assert_int_equal(rgb_of_primaries(rgb_to_primaries(0xff4010)), 0xff0000);
	assert_int_equal(rgb_of_primaries(rgb_to_primaries(0x000001)), 0x0000ff);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(colours_are_names_or_hexadecimal),
		cmocka_unit_test(a_bad_colour_is_refused_with_help),
		cmocka_unit_test(a_level_is_a_whole_percentage),
		cmocka_unit_test(three_switches_take_the_nearest_hue_of_a_dark_colour_too),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
