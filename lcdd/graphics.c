/* SPDX-License-Identifier: MIT */
#include "lcdd/graphics.h"

#include <string.h>

#include "common/macros.h"

#define ALL_DOTS 0x1f
#define MIDDLE_DOTS 0x0e

enum {
	MIDDLE_DOT = 0x00b7,
	UPPER_HALF_BLOCK = 0x2580, /* and after it, the lower eighths from one to eight */
	LOWER_HALF_BLOCK = 0x2584,
	FULL_BLOCK = 0x2588,
	LEFT_BLOCKS_END = 0x2590, /* and before it, the left eighths from one to eight */
};

struct big_character {
	char character;
	const char *two_rows[2];
	const char *four_rows[4];
};

/* # is a full cell, ^ a stroke at the top, _ one at the bottom, = both; o and . are dots. */
static const struct big_character big_font[] = {
	{ '0', { "#^#", "#_#" }, { "#^#", "# #", "# #", "#_#" } },
	{ '1', { "^# ", "_#_" }, { "_# ", " # ", " # ", "_#_" } },
	{ '2', { "==#", "#__" }, { "^^#", "__#", "#  ", "#__" } },
	{ '3', { "^=#", "__#" }, { "^^#", " _#", "  #", "__#" } },
	{ '4', { "#_#", "  #" }, { "# #", "# #", "^^#", "  #" } },
	{ '5', { "#==", "__#" }, { "#^^", "#__", "  #", "__#" } },
	{ '6', { "#==", "#_#" }, { "#^^", "#__", "# #", "#_#" } },
	{ '7', { "^^#", "  #" }, { "^^#", "  #", "  #", "  #" } },
	{ '8', { "#=#", "#_#" }, { "#^#", "#_#", "# #", "#_#" } },
	{ '9', { "#=#", "__#" }, { "#^#", "#_#", "  #", "__#" } },
	{ '-', { "__", "  " }, { "  ", "__", "  ", "  " } },
	{ ':', { "o", "o" }, { " ", "o", "o", " " } },
	{ '.', { " ", "." }, { " ", " ", " ", "." } },
};

static struct cell graphic(uint32_t character, unsigned int top, unsigned int count, uint8_t dots)
{
	struct cell cell = { .character = character, .kind = CELL_GRAPHIC };

	memset(cell.dots + top, dots, count);
	return cell;
}

static unsigned int nearest_eighths(unsigned int part, unsigned int whole)
{
	return (part * 8 + whole / 2) / whole;
}

struct cell graphics_hbar(unsigned int dot_columns, unsigned int cell_height)
{
	unsigned int filled = MIN(dot_columns, CHARLCD_GLYPH_WIDTH);

	if (!filled)
		return cell_of(' ');
	return graphic(LEFT_BLOCKS_END - nearest_eighths(filled, CHARLCD_GLYPH_WIDTH), 0,
		       cell_height, ALL_DOTS & ~(ALL_DOTS >> filled));
}

struct cell graphics_vbar(unsigned int dot_rows, unsigned int cell_height)
{
	unsigned int filled = MIN(dot_rows, cell_height);

	if (!filled)
		return cell_of(' ');
	return graphic(UPPER_HALF_BLOCK + nearest_eighths(filled, cell_height),
		       cell_height - filled, filled, ALL_DOTS);
}

static const struct big_character *find_big(uint32_t character)
{
	for (size_t i = 0; i < ARRAY_SIZE(big_font); i++) {
		if ((uint32_t)big_font[i].character == character)
			return &big_font[i];
	}
	return NULL;
}

unsigned int graphics_big_width(uint32_t character)
{
	const struct big_character *big = find_big(character);

	return big ? (unsigned int)strlen(big->two_rows[0]) : 0;
}

static struct cell big_part(char part, unsigned int stroke, unsigned int height)
{
	struct cell cell;

	switch (part) {
	case '#':
		return graphic(FULL_BLOCK, 0, height, ALL_DOTS);
	case '^':
		return graphic(UPPER_HALF_BLOCK, 0, stroke, ALL_DOTS);
	case '_':
		return graphic(LOWER_HALF_BLOCK, height - stroke, stroke, ALL_DOTS);
	case '=':
		cell = graphic('=', 0, stroke, ALL_DOTS);
		memset(cell.dots + height - stroke, ALL_DOTS, stroke);
		return cell;
	case 'o':
		return graphic(MIDDLE_DOT, height / 2 - 1, 3, MIDDLE_DOTS);
	case '.':
		return graphic('.', height - 3, 3, MIDDLE_DOTS);
	default:
		return cell_of(' ');
	}
}

struct cell graphics_big(uint32_t character, unsigned int rows, unsigned int row,
			 unsigned int column, unsigned int cell_height)
{
	const struct big_character *big = find_big(character);
	bool tall = rows >= 4;

	if (!big || row >= (tall ? 4U : 2U) || column >= strlen(big->two_rows[0]))
		return cell_of(' ');
	if (tall)
		return big_part(big->four_rows[row][column], cell_height / 2, cell_height);
	return big_part(big->two_rows[row][column], cell_height / 4, cell_height);
}

/* Which characters a ROM has is not known here, so all but ASCII count. */
static unsigned int count_bitmaps(const struct cell *cells, size_t count)
{
	unsigned int bitmaps = 0;

	for (size_t i = 0; i < count; i++) {
		size_t first = 0;

		if (cells[i].kind == CELL_CHARACTER && cells[i].character < 0x80)
			continue;
		while (memcmp(&cells[first], &cells[i], sizeof(*cells)) != 0)
			first++;
		bitmaps += first == i;
	}
	return bitmaps;
}

void graphics_save_slots(struct canvas *canvas)
{
	const size_t count = (size_t)canvas->size.columns * canvas->size.rows;
	const unsigned int height = canvas->size.cell_height;
	const unsigned int slots = height > 8 ? 4 : 8;
	const unsigned int step = height > 8 ? 4 : 2;

	if (count_bitmaps(canvas->cells, count) <= slots)
		return;
	for (unsigned int filled = 2; filled < height; filled++) {
		const struct cell fine = graphics_vbar(filled, height);

		for (size_t i = 0; i < count; i++) {
			if (memcmp(&canvas->cells[i], &fine, sizeof(fine)) == 0)
				canvas->cells[i] =
					graphics_vbar(MAX(filled - filled % step, 1), height);
		}
	}
}
