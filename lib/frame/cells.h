/* SPDX-License-Identifier: MIT */
/* The inside of a frame, for the files of this folder. */
#ifndef LIB_FRAME_CELLS_H
#define LIB_FRAME_CELLS_H

#include "lib/frame/frame.h"
#include "lib/text/spelling.h"

enum content {
	CONTENT_CHARACTER,
	CONTENT_GLYPH,
	CONTENT_CODE,
};

/* What the caller asked for in one cell. */
struct frame_cell {
	enum content content;
	uint32_t value; /* the character, the glyph's fallback, or the ROM code */
	enum charlcd_rank rank;
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT]; /* rows that the cell lacks are 0 */
};

struct charlcd_frame {
	struct rom rom;
	unsigned int slots;
	struct frame_cell cells[MAX_CELLS];
	struct frame_plan plan;	   /* its size and cursor are always up to date */
	bool planned;		   /* the rest of `plan`, and `shown`, are up to date too */
	uint32_t shown[MAX_CELLS]; /* what charlcd_frame_get_char() gives */
	char caption[768];
};

static inline unsigned int frame_cell_count(const struct charlcd_frame *frame)
{
	return frame->plan.rows * frame->plan.columns;
}

/*
 * The last step of a plan. It spells out the row's characters that are not shown faithfully, and
 * with `latin` its words, as far as blank cells leave room. `text` is the row, with 0 for each
 * cell that is no character.
 */
void frame_spell_row(struct charlcd_frame *frame, unsigned int row, struct passage text,
		     bool latin);

#endif
