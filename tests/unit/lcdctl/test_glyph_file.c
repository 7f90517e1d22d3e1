/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "common/base/macros.h"
#include "lcdctl/glyph_file.h"

static struct glyph glyph;
static struct failure failure;

static int parse(const char *text)
{
	char copy[1024];

	snprintf(copy, sizeof(copy), "%s", text);
	return glyph_file_parse(copy, "f", &glyph, &failure);
}

TEST(every_form_gives_the_same_dots)
{
	static const uint8_t heart[GLYPH_MAX_ROWS] = { 0, 10, 31, 31, 14, 4, 0, 0 };
	static const char *const files[] = {
		".....\n.#.#.\n#####\n#####\n.###.\n..#..\n.....\n.....",
		"# A heart (8 rows, 5 wide)\n#\n#tidy\n\n  .....\n  .#.#. # "
		"ears\n#####\n#####\n.###.\n..#..\n"
		".....\n.....\n## end\n",
		"0 10 31 31 14 4 0 0\n",
		"0x00,0X0A,0x1f,0x1F,0xe,0x04,0x00,0x00,",
		"00000\n01010\n11111\n11111\n01110\n00100\n00000\n00000\n",
		"const char heart[] = {0,10,31,31,14,4,0,0};",
		"uint8_t heart[8] = { /* 1, 2 */\n\u00a0\u00a00b00000, // top {a, b}\n0b01010, "
		"0b11111,\n"
		"0b00011111, 0b01110, 0b00100, 0b00000, 0b00000 };",
		"#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\n"
		"byte customChar[] = {\n B00000,\n B01010,\n B11111,\n B11111,\n B01110,\n "
		"B00100,\n"
		" B00000,\n B00000\n};\nvoid setup() {\n lcd.begin(16, 2);\n"
		" lcd.createChar(0, customChar);\n}\nvoid loop() { }\n",
		"lcd.custom_char(0, bytearray([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]))",
		"heart = (\n 0, 10, # ears\n 31, 31, 14, 4, 0, 0,\n)\n",
		"[\".....\", \".#.#.\", \"#####\", \"#####\", \".###.\", \"..#..\", \".....\", "
		"\".....\"]",
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		assert_string_equal(parse(files[i]) ? failure.text : files[i], files[i]);
		assert_int_equal(glyph.height, 8);
		assert_memory_equal(glyph.dots, heart, sizeof(heart));
	}
}

TEST(takes_the_heights_of_both_fonts)
{
	char rows[64] = "";

	for (size_t count = 1; count <= 12; count++) {
		bool valid = count == 7 || count == 8 || count == 10 || count == 11;

		memcpy(rows + 2 * (count - 1), "1 ", 3);
		assert_int_equal(parse(rows), valid ? 0 : -EINVAL);
	}
}

TEST(errors_give_line_and_cause)
{
	static const char *const cases[][2] = {
		{ "", "f:1: a glyph has 7 or 8 rows (10 or 11 for 5x10), not 0" },
		{ "\n\n1 2 3", "f:3: a glyph has 7 or 8 rows (10 or 11 for 5x10), not 3" },
		{ "/*\n*/0\n0x20", "f:3: '0x20' needs more than 5 dots" },
		{ "99999999999999999999999", "f:1: '99999999999999999999999' needs more than 5" },
		{ ".....\n####", "f:2: '####' has a width of 4" },
		{ "1 2 3 4 5 6 7\n#.x.#", "f:2: '#.x.#' is not a row of dots" },
		{ "1 2 3 4 5 6 7\n#   #", "f:2: '#' has a width of 1" },
		{ "1 2 3 4 5 6 7\n##", "f:2: '##' has a width of 2" },
		{ "0\n1F", "f:2: '1F' is not a row of dots" },
		{ "-1", "f:1: '-1' is not a row of dots" },
		{ "0x", "f:1: '0x' is not a row of dots" },
		{ "10 11 04", "f:1: '04' has a leading zero" },
		{ "\n/* open", "f:2: this comment is never closed" },
		{ "a = {1,2};\nb = {3,4};", "f:2: a second array" },
		{ "\nbyte a[8] = {1,2,3,4,5,6,7,8", "f:2: expected rows with commas" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(parse(cases[i][0]), -EINVAL);
		failure.text[strlen(cases[i][1])] = '\0';
		assert_string_equal(failure.text, cases[i][1]);
	}
}

TEST(rows_as_words_are_counted_in_errors)
{
	char good[] = "1";
	char bad[] = "32";
	char *rows[] = { good, good, bad, good, good, good, good };

	assert_int_equal(glyph_parse(rows, ARRAY_SIZE(rows), &glyph, &failure), -EINVAL);
	assert_contains(failure.text, "row 3: '32'");
}

TEST(every_row_is_read_back_as_written)
{
	char text[GLYPH_ROW_TEXT_SIZE];

	assert_string_equal(glyph_format_row(0x18, text), "##...");
	for (uint8_t dots = 0; dots < 32; dots++) {
		uint8_t read;

		assert_int_equal(glyph_parse_row(glyph_format_row(dots, text), &read, &failure), 0);
		assert_int_equal(read, dots);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_form_gives_the_same_dots),
		cmocka_unit_test(takes_the_heights_of_both_fonts),
		cmocka_unit_test(errors_give_line_and_cause),
		cmocka_unit_test(rows_as_words_are_counted_in_errors),
		cmocka_unit_test(every_row_is_read_back_as_written),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
