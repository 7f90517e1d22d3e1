/* SPDX-License-Identifier: MIT */
#include "lcdctl/view/image.h"

#include <stdio.h>
#include <string.h>
#include <sysexits.h>

#include "common/base/macros.h"
#include "common/base/number.h"

/* The value runs to the next space. It is "" if the key is missing. */
static const char *find_value(const char *text, const char *key)
{
	size_t length = strlen(key);

	for (; *(text += strspn(text, " ")); text += strcspn(text, " "))
		if (!strncmp(text, key, length) && text[length] == '=')
			return text + length + 1;
	return "";
}

static bool is_word(const char *value, const char *word)
{
	return strcspn(value, " ") == strlen(word) && !strncmp(value, word, strlen(word));
}

/* Reads a number from 1 to `most`, and steps over the `mark` that must follow it, if any. */
static bool read_count(const char **text, unsigned int most, char mark, unsigned int *count)
{
	uint32_t number;

	if (!number_scan_digits(text, 10, &number) || !number || number > most)
		return false;
	*count = number;
	return !mark || *(*text)++ == mark;
}

static bool read_size(const char *text, struct image *image)
{
	const char *size = find_value(text, "size");
	const char *height = find_value(text, "height");

	return read_count(&size, IMAGE_MAX_CELLS, 'x', &image->columns) &&
	       read_count(&size, IMAGE_MAX_CELLS / image->columns, 0, &image->rows) &&
	       read_count(&height, GLYPH_MAX_ROWS, 0, &image->cell_height);
}

static bool read_cursor(const char *value, struct image *image)
{
	if (!*value || is_word(value, "off"))
		return true;
	if (!read_count(&value, image->rows, ',', &image->cursor_row) ||
	    !read_count(&value, image->columns, ',', &image->cursor_column))
		return false;
	image->cursor_row--;
	image->cursor_column--;
	image->cursor = is_word(value, "block") ? IMAGE_CURSOR_BLOCK : IMAGE_CURSOR_LINE;
	return true;
}

static bool read_dots(const char *hex, struct image *image)
{
	size_t count = (size_t)image->columns * image->rows * image->cell_height;

	if (strcspn(hex, " ") != 2 * count)
		return false;
	for (size_t i = 0; i < count; i++) {
		const char pair[] = { hex[2 * i], hex[2 * i + 1], '\0' };
		const char *rest = pair;
		uint32_t dots;

		if (!number_scan_digits(&rest, 16, &dots) || *rest)
			return false;
		image->dots[i] = (uint8_t)dots;
	}
	return true;
}

/* Release 1.0's daemon sends only `backlight`, which is on, off or a colour's name. */
static void read_light(const char *text, struct image *image)
{
	const char *backlight = find_value(text, "backlight");
	const char *brightness = find_value(text, "brightness");
	const char *colour = *find_value(text, "colour") ? find_value(text, "colour") : backlight;
	struct failure ignored;
	uint32_t level;
	char word[16];

	if (!number_scan_digits(&brightness, 10, &level))
		level = is_word(backlight, "off") ? 0 : FULL_BRIGHTNESS;
	image->light = (struct lighting){ MIN(level, FULL_BRIGHTNESS), RGB_WHITE };
	snprintf(word, sizeof(word), "%.*s", (int)strcspn(colour, " "), colour);
	colour_parse(word, &image->light.colour, &ignored);
	image->has_colour =
		image->light.colour != RGB_WHITE || is_word(find_value(text, "has_colour"), "yes");
}

int image_parse(const char *text, struct image *image, struct failure *failure)
{
	*image = (struct image){ 0 };
	if (!text || !read_size(text, image) || !read_cursor(find_value(text, "cursor"), image) ||
	    !read_dots(find_value(text, "dots"), image))
		return fail(failure, EX_DATAERR,
			    "cannot read lcdd's picture; are lcdd and lcdctl the same version?");
	read_light(text, image);
	image->display_on = !is_word(find_value(text, "display"), "off");
	image->online = !is_word(find_value(text, "online"), "no");
	return 0;
}

bool image_dot(const struct image *image, unsigned int row, unsigned int column, unsigned int x,
	       unsigned int y, bool blink)
{
	size_t cell = (size_t)row * image->columns + column;

	if (!image->display_on)
		return false;
	if (row == image->cursor_row && column == image->cursor_column) {
		if (image->cursor == IMAGE_CURSOR_BLOCK && blink)
			return true;
		if (image->cursor == IMAGE_CURSOR_LINE && y == image->cell_height - 1)
			return true;
	}
	return image->dots[cell * image->cell_height + y] >> (GLYPH_WIDTH - 1 - x) & 1;
}
