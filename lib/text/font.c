/* SPDX-License-Identifier: MIT */
#include "lib/text/font.h"

#include <errno.h>
#include <string.h>

#include "charlcd.h"
#include "common/base/macros.h"

struct font_entry {
	uint32_t character;
	uint32_t plain;
	uint16_t shape;
	uint16_t spelling;
};

/* shapes[], spellings[], icons[], and entries[] in order of character. None holds a pointer. */
#include "font.inc"

/* Not bsearch(), whose calls and branches would be most of the time that a long text takes. */
static const struct font_entry *find_entry(uint32_t character)
{
	const struct font_entry *entry = entries;

	for (size_t count = ARRAY_SIZE(entries); count > 1; count -= count / 2)
		entry += entry[count / 2].character <= character ? count / 2 : 0;
	return entry->character == character ? entry : NULL;
}

uint16_t font_shape(uint32_t character)
{
	const struct font_entry *entry = find_entry(character);

	return entry ? entry->shape : 0;
}

uint32_t font_plain(uint32_t character)
{
	const struct font_entry *entry = find_entry(character);

	return entry ? entry->plain : 0;
}

const char *font_spelling(uint32_t character)
{
	const struct font_entry *entry = find_entry(character);

	return entry && entry->spelling ? spellings[entry->spelling] : NULL;
}

/* In a tall cell, letters keep their baseline, but lines and blocks must reach the bottom. */
static uint8_t row_of(uint32_t character, const uint8_t *shape, unsigned int row,
		      unsigned int height)
{
	bool is_line = character >= 0x2500 && character <= 0x257f;
	bool is_block = character >= 0x2580 && character <= 0x259f;
	bool is_shade = character >= 0x2591 && character <= 0x2593;

	if (is_shade)
		return shape[row % FONT_HEIGHT];
	if (is_block)
		return shape[row * FONT_HEIGHT / height];
	if (row < FONT_HEIGHT)
		return shape[row];
	return is_line ? shape[FONT_HEIGHT - 1] : 0;
}

bool font_draw(uint32_t character, unsigned int height, uint8_t *dots)
{
	uint16_t shape = font_shape(character);

	if (!shape)
		return false;
	for (unsigned int row = 0; row < height; row++)
		dots[row] = row_of(character, shapes[shape], row, height);
	return true;
}

int charlcd_font_dots(uint32_t character, uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT])
{
	memset(dots, 0, CHARLCD_GLYPH_MAX_HEIGHT);
	return font_draw(character, FONT_HEIGHT, dots) ? FONT_HEIGHT : -ENOENT;
}

const char *charlcd_icon_name(size_t index)
{
	return index < ARRAY_SIZE(icons) ? icons[index].name : NULL;
}

uint32_t charlcd_icon_char(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (strcmp(icons[i].name, name) == 0)
			return icons[i].character;
	}
	return 0;
}
