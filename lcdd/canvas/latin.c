/* SPDX-License-Identifier: MIT */
#include "lcdd/canvas/latin.h"

#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"

#define FIRST_GREEK 0x370

static bool is_character(const struct cell *cell)
{
	return cell->kind == CELL_CHARACTER;
}

static bool is_space(const struct cell *cell)
{
	return is_character(cell) && cell->character == ' ';
}

/* Spares most rows the rest of the work. */
static bool may_have_words(const struct line *line, size_t start)
{
	for (size_t i = start; i < line->length; i++)
		if (is_character(&line->cells[i]) && line->cells[i].character >= FIRST_GREEK)
			return true;
	return false;
}

/* `characters` has one for each of the cells that it replaces. */
static void transliterate(struct line *line, size_t start, const uint32_t *characters)
{
	size_t count = line->length - start;
	struct line latin = { 0 };

	for (size_t i = 0, run = 0; i <= count; i++) {
		if (i < count && is_character(&line->cells[start + i]))
			continue;
		line_add_spelled(&latin, characters + run, i - run, true);
		if (i < count)
			line_add(&latin, line->cells[start + i], 1);
		run = i + 1;
	}
	line->length = start;
	line_add_cells(line, latin.cells, latin.length);
	line_release(&latin);
}

/* From the right, and leaving one space of each gap. */
static void drop_padding(struct line *line, size_t start, size_t width)
{
	for (size_t i = line->length - 1; i > start && line->length - start > width; i--)
		if (is_space(&line->cells[i]) && is_space(&line->cells[i - 1]))
			memmove(line->cells + i, line->cells + i + 1,
				(--line->length - i) * sizeof(*line->cells));
}

void latin_if_needed(struct line *line, struct last_row row, const struct charlcd_frame *frame)
{
	if (!frame || !may_have_words(line, row.start))
		return;

	size_t count = line->length - row.page;
	uint32_t *characters = xreallocarray(NULL, count, sizeof(*characters));
	bool fitted = line->length - row.start <= row.width;

	for (size_t i = 0; i < count; i++) {
		const struct cell *cell = &line->cells[row.page + i];

		characters[i] = is_character(cell) ? cell->character : ' ';
	}
	if (charlcd_frame_needs_latin(frame, characters, count)) {
		transliterate(line, row.start, characters + (row.start - row.page));
		if (fitted)
			drop_padding(line, row.start, row.width);
	}
	free(characters);
}
