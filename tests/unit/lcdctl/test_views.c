/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <limits.h>
#include <string.h>
#include <sysexits.h>

#include "common/base/macros.h"
#include "common/base/utf8.h"
#include "lcdctl/view/mosaic.h"
#include "lcdctl/view/svg.h"

/* An F, and a dot in each corner of a cell. */
#define TWO_CELLS "size=2x1 height=8 backlight=on dots=1f10101e101010001100000000000011"

static struct image image;
static struct failure failure;
static struct buffer text;

static void parse(const char *line)
{
	assert_int_equal(image_parse(line, &image, &failure), 0);
}

static const char *draw(unsigned int columns, unsigned int lines, enum colour_depth depth)
{
	buffer_clear(&text);
	mosaic_draw(&image, (struct viewport){ columns, lines, depth }, false, &text);
	return text.data;
}

TEST(unknown_keys_are_ignored)
{
	parse("new=1 xsize=9x9 " TWO_CELLS " online=no flag cursor=1,2,block");
	assert_int_equal(image.columns, 2);
	assert_false(image.online);
	assert_int_equal(image.cursor, IMAGE_CURSOR_BLOCK);
}

TEST(a_malformed_picture_is_refused)
{
	static const char *const lines[] = {
		NULL,
		"",
		TWO_CELLS "00",
		TWO_CELLS " cursor=2,1,line",
		TWO_CELLS " cursor=1",
		"size=1x1 height=1 dots=0g",
		"size=0x1 height=8 dots=",
		"size=1x1 height=12 dots=00",
		"size=81x2 height=8 dots=00",
	};

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		assert_int_equal(image_parse(lines[i], &image, &failure), EX_DATAERR);
}

TEST(cursors_and_display_off_change_the_dots)
{
	parse(TWO_CELLS " cursor=1,2,line");
	assert_true(image_dot(&image, 0, 1, 2, 7, false));
	assert_false(image_dot(&image, 0, 1, 2, 6, true));
	assert_false(image_dot(&image, 0, 0, 2, 7, true));
	parse(TWO_CELLS " cursor=1,2,block");
	assert_true(image_dot(&image, 0, 1, 2, 3, true));
	assert_false(image_dot(&image, 0, 1, 2, 3, false));
	parse(TWO_CELLS " display=off");
	assert_false(image_dot(&image, 0, 0, 0, 0, false));
}

TEST(each_scale_draws_every_dot)
{
	parse(TWO_CELLS);
	assert_contains(draw(19, 9, COLOURS_NONE), "│   █▀▀▀▀ ▀   ▀   │\n"
						   "│   █▄▄▄          │\n"
						   "│   █             │\n"
						   "│   ▀     ▄   ▄   │\n");
	assert_contains(draw(18, 9, COLOURS_NONE), "│   ▛▀▘▘ ▘   │\n"
						   "│   ▙▄       │\n"
						   "│   ▌        │\n"
						   "│   ▘  ▖ ▖   │\n");
	assert_contains(draw(19, 8, COLOURS_NONE), "│   ⣏⣉⠁⠁ ⠁   │\n"
						   "│   ⠇  ⡀ ⡀   │\n");
}

static void assert_within(const char *lines, unsigned int most_columns, unsigned int most_lines)
{
	unsigned int column = 0;
	unsigned int line = 0;

	while (*lines) {
		uint32_t character;

		lines += utf8_read(lines, strlen(lines), &character);
		column = character == '\n' ? 0 : column + 1;
		line += character == '\n';
		assert_in_range(column, 0, most_columns);
	}
	assert_in_range(line, 1, most_lines);
}

TEST(panels_fit_a_standard_terminal)
{
	static const unsigned int sizes[][2] = {
		{ 8, 1 }, { 16, 2 }, { 20, 4 }, { 40, 4 }, { 80, 1 }
	};

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		image = (struct image){ sizes[i][0], sizes[i][1], .cell_height = 8,
					.online = true };
		assert_within(draw(80, 24, COLOURS_NONE), 80, 24);
		assert_within(draw(60, 5, COLOURS_NONE), 60, UINT_MAX);
	}
}

TEST(colours_suit_the_terminal)
{
	parse(TWO_CELLS);
	assert_null(strchr(draw(80, 24, COLOURS_NONE), '\033'));
	assert_contains(draw(80, 24, COLOURS_8), "\033[42m");
	assert_null(strstr(text.data, "8;"));
	assert_contains(draw(80, 24, COLOURS_256), "\033[48;5;");
	assert_null(strstr(text.data, "8;2;"));
	assert_contains(draw(80, 24, COLOURS_TRUE), "\033[48;2;");
}

static struct palette palette_of(const char *line)
{
	parse(line);
	return palette_for(image.light, image.has_colour);
}

TEST(the_glass_shows_level_and_colour)
{
	struct palette red = palette_of("backlight=red " TWO_CELLS);
	struct palette yellow = palette_of("backlight=yellow " TWO_CELLS);
	struct palette dark = palette_of("backlight=off has_colour=yes " TWO_CELLS);
	struct palette orange = palette_of("brightness=100 colour=#ff8000 " TWO_CELLS);

	assert_contains(draw(80, 24, COLOURS_NONE), "backlight orange\n");
	assert_in_range(rgb_part(orange.glow, PRIMARY_GREEN),
			rgb_part(red.glow, PRIMARY_GREEN) + 40,
			rgb_part(yellow.glow, PRIMARY_GREEN) - 40);
	assert_int_equal(orange.glass_of_256, 215);
	assert_int_equal(orange.glass_of_8, yellow.glass_of_8);
	assert_int_equal(palette_of("brightness=30 colour=#ff0000 " TWO_CELLS).glow,
			 rgb_mix(dark.glow, red.glow, 30));
	assert_contains(draw(80, 24, COLOURS_NONE), "backlight red, 30%\n");
	assert_int_equal(palette_of("brightness=0 colour=#ff0000 " TWO_CELLS).glow, dark.glow);
	assert_int_not_equal(palette_of("has_colour=yes " TWO_CELLS).glow,
			     palette_of(TWO_CELLS).glow);
}

TEST(the_svg_has_a_line_for_each_run_of_dots)
{
	parse(TWO_CELLS);
	buffer_clear(&text);
	svg_draw(&image, &text);
	assert_contains(text.data, "<path id=\"dots\" d=\"M0 0h5m1 0h1m3 0h1M0 1h1M0 2h1M0 3h4"
				   "M0 4h1M0 5h1M0 6h1M6 7h1m3 0h1\"/>");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(unknown_keys_are_ignored),
		cmocka_unit_test(a_malformed_picture_is_refused),
		cmocka_unit_test(cursors_and_display_off_change_the_dots),
		cmocka_unit_test(each_scale_draws_every_dot),
		cmocka_unit_test(panels_fit_a_standard_terminal),
		cmocka_unit_test(colours_suit_the_terminal),
		cmocka_unit_test(the_glass_shows_level_and_colour),
		cmocka_unit_test(the_svg_has_a_line_for_each_run_of_dots),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
