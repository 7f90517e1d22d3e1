/* SPDX-License-Identifier: MIT */
/* Deciding, for each cell, between a ROM code, a glyph slot and a fallback. */
#include <stdlib.h>
#include <string.h>

#include "lib/frame/cells.h"
#include "lib/text/fallback.h"
#include "lib/text/font.h"

enum claim {
	CLAIM_FIRST_RANK,
	CLAIM_SECOND_RANK,
	CLAIM_NO_FALLBACK, /* a character that would be '?' without a slot */
	CLAIM_HAS_FALLBACK,
};

/* A cell that needs a slot. */
struct slot_request {
	enum claim claim;
	uint32_t character;
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];
	uint8_t fallback;
	unsigned int cell;
};

struct requests {
	struct slot_request list[MAX_CELLS];
	size_t count;
};

static void show_code(struct charlcd_frame *frame, unsigned int cell, uint8_t code)
{
	frame->plan.cells[cell] = code;
	frame->shown[cell] = rom_char(&frame->rom, code);
}

static void show_faithfully(struct charlcd_frame *frame, unsigned int cell, uint8_t code)
{
	frame->plan.cells[cell] = code;
	frame->shown[cell] = frame->cells[cell].value;
}

static bool every_row_is(const uint8_t *dots, unsigned int height, uint8_t row)
{
	return dots[0] == row && memcmp(dots, dots + 1, height - 1) == 0;
}

/* The ROM code for a blank or solid bitmap, or 0. Other characters' dots vary between ROMs. */
static uint8_t find_bitmap(const struct charlcd_frame *frame, const uint8_t *dots)
{
	if (every_row_is(dots, frame->plan.cell_height, 0))
		return rom_find(&frame->rom, ' ');
	if (every_row_is(dots, frame->plan.cell_height, FULL_ROW))
		return rom_find(&frame->rom, FULL_BLOCK);
	return 0;
}

static void place_glyph(struct charlcd_frame *frame, unsigned int cell, struct requests *requests)
{
	const struct frame_cell *glyph = &frame->cells[cell];
	uint8_t code = find_bitmap(frame, glyph->dots);
	struct slot_request *request;

	if (code) {
		show_faithfully(frame, cell, code);
		return;
	}
	request = &requests->list[requests->count++];
	*request = (struct slot_request){
		.claim = glyph->rank == CHARLCD_RANK_FIRST ? CLAIM_FIRST_RANK : CLAIM_SECOND_RANK,
		.character = glyph->value,
		.fallback = fallback_code(&frame->rom, glyph->value),
		.cell = cell,
	};
	memcpy(request->dots, glyph->dots, sizeof(request->dots));
}

static void place_character(struct charlcd_frame *frame, unsigned int cell,
			    struct requests *requests)
{
	struct slot_request request = { .character = frame->cells[cell].value, .cell = cell };
	uint8_t code = rom_find(&frame->rom, request.character);

	if (code) {
		show_faithfully(frame, cell, code);
		return;
	}
	request.fallback = fallback_code(&frame->rom, request.character);
	if (!font_draw(request.character, frame->plan.cell_height, request.dots)) {
		show_code(frame, cell, request.fallback);
		return;
	}
	request.claim = rom_char(&frame->rom, request.fallback) == '?' ? CLAIM_NO_FALLBACK
								       : CLAIM_HAS_FALLBACK;
	requests->list[requests->count++] = request;
}

/* Neither a cell's place nor how often it occurs counts, so moving text keeps its slots. */
static int compare_requests(const void *left, const void *right)
{
	const struct slot_request *a = left;
	const struct slot_request *b = right;

	if (a->claim != b->claim)
		return a->claim < b->claim ? -1 : 1;
	if (a->character != b->character)
		return a->character < b->character ? -1 : 1;
	return memcmp(a->dots, b->dots, sizeof(a->dots));
}

static void grant(struct charlcd_frame *frame, const struct slot_request *request)
{
	struct frame_plan *plan = &frame->plan;
	uint8_t glyph = 0;

	while (glyph < plan->glyph_count &&
	       memcmp(plan->glyphs[glyph], request->dots, sizeof(request->dots)) != 0)
		glyph++;
	if (glyph == frame->slots) {
		show_code(frame, request->cell, request->fallback);
		return;
	}
	if (glyph == plan->glyph_count)
		memcpy(plan->glyphs[plan->glyph_count++], request->dots, sizeof(request->dots));
	show_faithfully(frame, request->cell, glyph);
}

const struct frame_plan *frame_plan(struct charlcd_frame *frame)
{
	struct requests requests;

	if (frame->planned)
		return &frame->plan;
	requests.count = 0;
	for (unsigned int cell = 0; cell < frame_cell_count(frame); cell++) {
		if (frame->cells[cell].content == CONTENT_CHARACTER)
			place_character(frame, cell, &requests);
		else if (frame->cells[cell].content == CONTENT_GLYPH)
			place_glyph(frame, cell, &requests);
		else
			show_code(frame, cell, (uint8_t)frame->cells[cell].value);
	}
	qsort(requests.list, requests.count, sizeof(*requests.list), compare_requests);
	frame->plan.glyph_count = 0;
	memset(frame->plan.glyphs, 0, sizeof(frame->plan.glyphs));
	for (size_t i = 0; i < requests.count; i++)
		grant(frame, &requests.list[i]);
	frame->planned = true;
	return &frame->plan;
}
