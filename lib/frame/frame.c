/* SPDX-License-Identifier: MIT */
/* Filling a frame, and reading back what it will show. */
#include "lib/frame/frame.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"
#include "lib/frame/cells.h"
#include "lib/text/decoder.h"
#include "lib/text/font.h"

struct charlcd_frame *frame_new(const struct geometry *geometry, const struct rom *rom)
{
	struct charlcd_frame *frame = calloc(1, sizeof(*frame));

	if (!frame)
		return NULL;
	frame->rom = *rom;
	frame->slots = geometry->slots;
	frame->plan.columns = geometry->columns;
	frame->plan.rows = geometry->rows;
	frame->plan.cell_height = geometry_cell_height(geometry);
	charlcd_frame_clear(frame);
	return frame;
}

void charlcd_frame_free(struct charlcd_frame *frame)
{
	free(frame);
}

int frame_copy(struct charlcd_frame *to, const struct charlcd_frame *from)
{
	if (to->plan.columns != from->plan.columns || to->plan.rows != from->plan.rows ||
	    to->plan.cell_height != from->plan.cell_height || to->slots != from->slots ||
	    memcmp(&to->rom, &from->rom, sizeof(to->rom)) != 0)
		return -EINVAL;
	*to = *from;
	return 0;
}

void charlcd_frame_clear(struct charlcd_frame *frame)
{
	for (unsigned int i = 0; i < frame_cell_count(frame); i++)
		frame->cells[i] = (struct frame_cell){ .content = CONTENT_CHARACTER, .value = ' ' };
	frame->planned = false;
	charlcd_frame_set_cursor(frame, 0, 0, CHARLCD_CURSOR_OFF);
}

/* The index of a cell, or -ERANGE. */
static int locate(const struct charlcd_frame *frame, unsigned int row, unsigned int column)
{
	if (row >= frame->plan.rows || column >= frame->plan.columns)
		return -ERANGE;
	return (int)(row * frame->plan.columns + column);
}

static int put(struct charlcd_frame *frame, unsigned int row, unsigned int column,
	       struct frame_cell cell)
{
	int index = locate(frame, row, column);

	if (index < 0)
		return index;
	frame->cells[index] = cell;
	frame->planned = false;
	return 0;
}

int charlcd_frame_put_char(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			   uint32_t character)
{
	return put(frame, row, column,
		   (struct frame_cell){ .content = CONTENT_CHARACTER, .value = character });
}

int charlcd_frame_put_text(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			   const char *text)
{
	struct decoder decoder;
	uint32_t character;
	int result = 0;

	if (locate(frame, row, column) < 0)
		return -ERANGE;
	decoder_start(&decoder, text, strlen(text));
	while ((character = decoder_next(&decoder))) {
		if (character == '\n') {
			row++;
			column = 0;
		} else if (charlcd_frame_put_char(frame, row, column++, character) < 0) {
			result = -ERANGE;
		}
	}
	return result;
}

int charlcd_frame_put_glyph(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			    const uint8_t *dots, size_t height, uint32_t fallback,
			    enum charlcd_rank rank)
{
	struct frame_cell cell = { .content = CONTENT_GLYPH, .value = fallback, .rank = rank };

	if (rank != CHARLCD_RANK_FIRST && rank != CHARLCD_RANK_SECOND)
		return -EINVAL;
	/* No control character: callers print what charlcd_frame_get_char() gives them. */
	if (!is_showable(fallback))
		cell.value = '?';
	for (size_t i = 0; i < MIN(height, frame->plan.cell_height); i++)
		cell.dots[i] = dots[i] & FULL_ROW;
	return put(frame, row, column, cell);
}

int charlcd_frame_put_code(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			   uint8_t code)
{
	if (code < FIRST_ROM_CODE)
		return -EINVAL;
	return put(frame, row, column,
		   (struct frame_cell){ .content = CONTENT_CODE, .value = code });
}

int charlcd_frame_set_cursor(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			     enum charlcd_cursor cursor)
{
	if ((unsigned int)cursor > CHARLCD_CURSOR_BOTH)
		return -EINVAL;
	if (locate(frame, row, column) < 0)
		return -ERANGE;
	frame->plan.cursor = cursor;
	frame->plan.cursor_row = row;
	frame->plan.cursor_column = column;
	return 0;
}

int charlcd_frame_get_char(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			   uint32_t *character)
{
	int index = locate(frame, row, column);

	if (index < 0)
		return index;
	frame_plan(frame);
	*character = frame->shown[index];
	return 0;
}

int charlcd_frame_get_dots(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			   uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT])
{
	const struct frame_plan *plan = frame_plan(frame);
	int index = locate(frame, row, column);

	if (index < 0)
		return index;
	memset(dots, 0, CHARLCD_GLYPH_MAX_HEIGHT);
	if (plan->cells[index] < MAX_SLOTS)
		memcpy(dots, plan->glyphs[plan->cells[index]], plan->cell_height);
	else
		rom_dots(&frame->rom, plan->cells[index], plan->cell_height, dots);
	return (int)plan->cell_height;
}
