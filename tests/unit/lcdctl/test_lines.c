/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <string.h>

#include "common/program/buffer.h"
#include "lcdctl/lines.h"

#define assert_lines(input, expected) check_lines(input, sizeof(input) - 1, expected)

static struct lines lines;

/* Feeds a byte at a time, as a slow pipe would. In `expected`, a | follows each line. */
static void check_lines(const char *input, size_t size, const char *expected)
{
	struct buffer joined = { 0 };
	char *kept[TAIL_LINES];

	lines_release(&lines);
	lines = (struct lines){ 0 };
	for (size_t i = 0; i < size; i++)
		lines_feed(&lines, input + i, 1);
	lines_finish(&lines);
	for (size_t i = 0, count = lines_after(&lines, 0, kept); i < count; i++)
		buffer_printf(&joined, "%s|", kept[i]);
	assert_string_equal(buffer_text(&joined), expected);
	buffer_release(&joined);
}

TEST(every_line_end_counts_once)
{
	assert_lines("", "");
	assert_lines("a\n\nb", "a||b|");
	assert_lines("a\r\n\r\nb\r\r\n", "a||b|");
	assert_lines("\r10%\r20%\r\ndone\n", "10%|20%|done|");
	assert_lines("a\0b\n", "ab|");
}

TEST(only_the_last_lines_are_kept)
{
	char *kept[TAIL_LINES];

	assert_lines("1\n2\n3\n4\n5\n6\n7\n", "4|5|6|7|");
	lines_feed(&lines, "unfinished", 10);
	assert_int_equal(lines_after(&lines, 7, kept), 0);
	assert_int_equal(lines_after(&lines, 3, kept), 4);
	assert_string_equal(kept[0], "4");
	assert_int_equal(lines_after(&lines, 6, kept), 1);
	assert_string_equal(kept[0], "7");
}

TEST(wide_text_is_decoded_with_or_without_its_mark)
{
	assert_lines("\xff\xfe\xb0\0C\0\r\0\n\0\x3d\xd8\x00\xde", "°C|😀|");
	assert_lines("\xfe\xff\x04\x0a\0\n", "Њ|");
	assert_lines("\xb0\0C\0\n\0", "°C|");
	assert_lines("\n\0\0\0\xb0\0\0\0", "|°|");
	assert_lines("\xff\xfe\0\0\x16\x04\0\0", "Ж|");
	assert_lines("\xffz\n", "ÿz|");
	assert_lines("\xfe", "þ|");
	assert_lines("a\n\xc3\xa9\xe9\n\x1a", "a|éé|");
	assert_lines("\xff\xfe\x3d\xd8x\0\n\0y", "\ufffdx|\ufffd|");
}

TEST(a_short_first_line_does_not_wait_for_the_second)
{
	lines_release(&lines);
	lines = (struct lines){ 0 };
	lines_feed(&lines, "1\n", 2);
	assert_int_equal(lines.count, 1);
}

TEST(an_endless_line_is_cut_between_characters)
{
	char *kept[TAIL_LINES];

	lines_release(&lines);
	lines = (struct lines){ 0 };
	for (int i = 0; i < 100000; i++)
		lines_feed(&lines, "€", strlen("€"));
	assert_int_equal(lines_after(&lines, 0, kept), 1);
	assert_in_range(strlen(kept[0]), LINE_SIZE - 4, LINE_SIZE - 1);
	assert_string_equal(strchr(kept[0], '\0') - strlen("€…"), "€…");
	lines_feed(&lines, "\r\nnext\n", 7);
	assert_int_equal(lines_after(&lines, 1, kept), 1);
	assert_string_equal(kept[0], "next");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_line_end_counts_once),
		cmocka_unit_test(only_the_last_lines_are_kept),
		cmocka_unit_test(wide_text_is_decoded_with_or_without_its_mark),
		cmocka_unit_test(a_short_first_line_does_not_wait_for_the_second),
		cmocka_unit_test(an_endless_line_is_cut_between_characters),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
