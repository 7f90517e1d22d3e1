/* SPDX-License-Identifier: MIT */
#include "lcdd/canvas/cell.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"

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

void line_add_spelled(struct line *line, const uint32_t *characters, size_t count, bool latin)
{
	uint32_t *spelled = NULL;
	size_t length = count * 2; /* a guess that nearly always saves a second pass */

	for (size_t capacity = 0; capacity < length;) {
		capacity = length;
		spelled = xreallocarray(spelled, capacity, sizeof(*spelled));
		length = charlcd_text_spell(characters, count, latin, spelled, capacity);
	}

	struct cell *added = extend(line, length);

	for (size_t i = 0; i < length; i++)
		added[i] = cell_of(spelled[i] == '\n' ? ' ' : spelled[i]);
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
