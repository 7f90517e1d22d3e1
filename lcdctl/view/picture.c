/* SPDX-License-Identifier: MIT */
#include "lcdctl/view/picture.h"

#include <stdio.h>
#include <string.h>
#include <sysexits.h>

#include "common/number.h"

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

static bool read_size(const char *text, struct picture *picture)
{
	const char *size = find_value(text, "size");
	const char *height = find_value(text, "height");

	return read_count(&size, PICTURE_MAX_CELLS, 'x', &picture->columns) &&
	       read_count(&size, PICTURE_MAX_CELLS / picture->columns, 0, &picture->rows) &&
	       read_count(&height, GLYPH_MAX_ROWS, 0, &picture->cell_height);
}

static bool read_cursor(const char *value, struct picture *picture)
{
	if (!*value || is_word(value, "off"))
		return true;
	if (!read_count(&value, picture->rows, ',', &picture->cursor_row) ||
	    !read_count(&value, picture->columns, ',', &picture->cursor_column))
		return false;
	picture->cursor_row--;
	picture->cursor_column--;
	picture->cursor = is_word(value, "block") ? PICTURE_CURSOR_BLOCK : PICTURE_CURSOR_LINE;
	return true;
}

static bool read_dots(const char *hex, struct picture *picture)
{
	size_t count = (size_t)picture->columns * picture->rows * picture->cell_height;

	if (strcspn(hex, " ") != 2 * count)
		return false;
	for (size_t i = 0; i < count; i++) {
		const char pair[] = { hex[2 * i], hex[2 * i + 1], '\0' };
		const char *rest = pair;
		uint32_t dots;

		if (!number_scan_digits(&rest, 16, &dots) || *rest)
			return false;
		picture->dots[i] = (uint8_t)dots;
	}
	return true;
}

int picture_parse(const char *text, struct picture *picture, struct failure *failure)
{
	*picture = (struct picture){ 0 };
	if (!text || !read_size(text, picture) ||
	    !read_cursor(find_value(text, "cursor"), picture) ||
	    !read_dots(find_value(text, "dots"), picture))
		return fail(failure, EX_DATAERR,
			    "cannot read lcdd's picture; are lcdd and lcdctl the same version?");
	const char *backlight = find_value(text, "backlight");
	snprintf(picture->backlight, sizeof(picture->backlight), "%.*s",
		 (int)strspn(backlight, "abcdefghijklmnopqrstuvwxyz"), backlight);
	picture->display_on = !is_word(find_value(text, "display"), "off");
	picture->online = !is_word(find_value(text, "online"), "no");
	return 0;
}

bool picture_dot(const struct picture *picture, unsigned int row, unsigned int column,
		 unsigned int x, unsigned int y, bool blink)
{
	size_t cell = (size_t)row * picture->columns + column;

	if (!picture->display_on)
		return false;
	if (row == picture->cursor_row && column == picture->cursor_column) {
		if (picture->cursor == PICTURE_CURSOR_BLOCK && blink)
			return true;
		if (picture->cursor == PICTURE_CURSOR_LINE && y == picture->cell_height - 1)
			return true;
	}
	return picture->dots[cell * picture->cell_height + y] >> (GLYPH_WIDTH - 1 - x) & 1;
}
