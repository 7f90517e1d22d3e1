/* SPDX-License-Identifier: MIT */
#include "lcdd/canvas/cell.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"

#define LONG_SPELLING 8

static struct cell *extend(struct line *line, size_t count)
{
	size_t start = line->length;

	line->length += count;
	if (line->length > line->capacity || !line->cells) {
		line->capacity = MAX(line->length + 16, line->capacity * 2);
		line->cells = xreallocarray(line->cells, line->capacity, sizeof(*line->cells));
	}
	return line->cells + start;
}

void line_add(struct line *line, struct cell cell, size_t count)
{
	struct cell *added = extend(line, count);

	for (size_t i = 0; i < count; i++)
		added[i] = cell;
}

void line_add_cells(struct line *line, const struct cell *cells, size_t count)
{
	if (count)
		memcpy(extend(line, count), cells, count * sizeof(*cells));
}

static void add_characters(struct line *line, const uint32_t *characters, size_t count)
{
	struct cell *added = extend(line, count);

	for (size_t i = 0; i < count; i++)
		added[i] = cell_of(characters[i] == '\n' ? ' ' : characters[i]);
}

void line_add_spelled(struct line *line, const uint32_t *characters, size_t count, bool latin)
{
	size_t length = count;
	uint32_t *spelled = NULL;

	/* A guess that nearly always saves a second pass. ASCII needs none at all. */
	for (size_t i = 0; i < count; i++)
		length += characters[i] > 0x7f ? LONG_SPELLING : 0;
	if (length == count) {
		add_characters(line, characters, count);
		return;
	}
	for (size_t capacity = 0; capacity < length;) {
		capacity = length;
		spelled = xreallocarray(spelled, capacity, sizeof(*spelled));
		length = charlcd_text_spell(characters, count, latin, spelled, capacity);
	}
	add_characters(line, spelled, length);
	free(spelled);
}

void line_add_text(struct line *line, const char *text, size_t size)
{
	uint32_t *characters = xreallocarray(NULL, size, sizeof(*characters));

	line_add_spelled(line, characters, charlcd_text_decode(text, size, characters, size),
			 false);
	free(characters);
}

size_t line_trimmed_length(const struct line *line)
{
	size_t length = line->length;

	while (length && line->cells[length - 1].character == ' ')
		length--;
	return length;
}

void line_release(struct line *line)
{
	free(line->cells);
	*line = (struct line){ 0 };
}
