/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "tests/unit/text/frames.h"

enum {
	CONTRAST,
	SIZE,
	SLOTS,
	ROM,
	PATTERN_COUNT
};

static const char *put_pattern(struct charlcd_frame *frame, unsigned int pattern)
{
	const char *caption = NULL;

	assert_int_equal(charlcd_frame_put_pattern(frame, pattern, &caption), 0);
	assert_non_null(caption);
	return caption;
}

static void assert_size_pattern(unsigned int columns, unsigned int rows, const char *const *wanted)
{
	struct charlcd_frame *frame = frame_for("ascii", columns, rows);
	char size[32];

	snprintf(size, sizeof(size), "%ux%u", columns, rows);
	assert_contains(put_pattern(frame, SIZE), size);
	for (unsigned int row = 0; row < rows; row++)
		assert_string_equal(row_text(frame, row), wanted[row]);
	charlcd_frame_free(frame);
}

TEST(the_size_pattern_marks_ends_rows_and_columns)
{
	assert_size_pattern(4, 2, (const char *[]){ "┌1.┐", "└2.┘" });
	assert_size_pattern(8, 1, (const char *[]){ "[1..5..]" });
	assert_size_pattern(16, 2, (const char *[]){ "┌1..5...10...15┐", "└2..5...10...15┘" });
	assert_size_pattern(
		10, 4, (const char *[]){ "┌1..5....┐", "├2..5....┤", "├3..5....┤", "└4..5....┘" });
	assert_size_pattern(80, 1,
			    (const char *[]){ "[1..5...10...15...20...25...30...35...40"
					      "...45...50...55...60...65...70...75....]" });
}

static void assert_patterns_fit(struct charlcd_frame *frame, unsigned int slots)
{
	const struct frame_plan *plan = frame_plan(frame);
	const char *caption;

	for (unsigned int pattern = 0; pattern < PATTERN_COUNT; pattern++) {
		caption = put_pattern(frame, pattern);
		assert_int_equal(caption[strlen(caption) - 1], '.');
		for (unsigned int row = 0; row < plan->rows; row++)
			assert_null(strchr(row_text(frame, row), '?'));
	}
	put_pattern(frame, SLOTS);
	assert_int_equal(frame_plan(frame)->glyph_count, slots);
	assert_int_equal(charlcd_frame_put_pattern(frame, PATTERN_COUNT, &caption), -ENOENT);
	assert_int_equal(frame_plan(frame)->glyph_count, slots);
	charlcd_frame_free(frame);
}

TEST(patterns_fit_every_layout_and_use_every_slot)
{
	for (unsigned int columns = 4; columns <= MAX_COLUMNS / 2; columns++) {
		assert_patterns_fit(frame_for("a00", 2 * columns, 1), 8);
		assert_patterns_fit(tall_frame_for("a00", 2 * columns), 4);
		assert_patterns_fit(frame_for("a02", columns, 2), 8);
		assert_patterns_fit(frame_for("ascii", columns, 4), 8);
	}
}

TEST(the_contrast_pattern_is_solid_on_a_rom_with_no_block)
{
	struct charlcd_frame *frame = frame_for("a02", 4, 2);

	put_pattern(frame, CONTRAST);
	assert_string_equal(row_text(frame, 0), "█ ▒");
	assert_string_equal(row_text(frame, 1), "Ab8");
	charlcd_frame_free(frame);
}

TEST(the_rom_caption_agrees_with_the_tables)
{
	static const char *const names[] = { "a00", "a02", "0b", "cyrillic" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct charlcd_frame *frame = frame_for(names[i], 16, 2);
		const char *caption = put_pattern(frame, ROM);
		char line[64];

		snprintf(line, sizeof(line), "\n  %s   rom = %s\n", row_text(frame, 0), names[i]);
		assert_contains(caption, line);
		assert_memory_equal(frame_plan(frame)->cells, "\x5c \x7e \xc6 \xe0", 7);
		charlcd_frame_free(frame);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_size_pattern_marks_ends_rows_and_columns),
		cmocka_unit_test(patterns_fit_every_layout_and_use_every_slot),
		cmocka_unit_test(the_contrast_pattern_is_solid_on_a_rom_with_no_block),
		cmocka_unit_test(the_rom_caption_agrees_with_the_tables),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
