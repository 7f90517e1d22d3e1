/* SPDX-License-Identifier: MIT */
#include "lib/draw/compose.h"

#define NO_SLOT MAX_SLOTS
#define NO_PLACE 0
#define DOT_BITS ((1U << CHARLCD_GLYPH_WIDTH) - 1)

struct half {
	const struct geometry *geometry;
	unsigned int controller;
};

/* How a plan's glyphs lie over the glass as it is. */
struct survey {
	bool used[MAX_SLOTS];			    /* by glyph */
	bool on_glass[MAX_SLOTS];		    /* by slot */
	unsigned int overlap[MAX_SLOTS][MAX_SLOTS]; /* cells, by glyph and slot */
};

static unsigned int cell_count(const struct half *half)
{
	return half->geometry->columns * half->geometry->rows;
}

/* NO_PLACE for a cell of the other controller. */
static place_t place_of(const struct half *half, unsigned int cell)
{
	unsigned int columns = half->geometry->columns;
	struct cell_address address =
		geometry_locate(half->geometry, cell / columns, cell % columns);

	return address.controller == half->controller ? SET_DDRAM | address.ddram : NO_PLACE;
}

/* With the tall font, a glyph takes the room of two, and has the even code. */
static unsigned int codes_per_slot(const struct half *half)
{
	return MAX_SLOTS / geometry_slots(half->geometry);
}

static unsigned int slot_of(const struct half *half, uint16_t code)
{
	return code < FIRST_ROM_CODE ? code % MAX_SLOTS / codes_per_slot(half) : NO_SLOT;
}

static unsigned int first_row(const struct half *half, unsigned int slot)
{
	return SET_CGRAM + slot * (CGRAM_SIZE / geometry_slots(half->geometry));
}

static bool slot_holds(const struct state *state, const struct half *half, unsigned int slot,
		       const uint8_t *dots)
{
	const uint16_t *rows = &state->memory[first_row(half, slot)];

	for (unsigned int row = 0; row < geometry_cell_height(half->geometry); row++)
		if ((rows[row] & (UNKNOWN | DOT_BITS)) != dots[row])
			return false;
	return true;
}

static void take_survey(struct survey *survey, const struct state *state, const struct half *half,
			const struct frame_plan *plan)
{
	for (unsigned int cell = 0; cell < cell_count(half); cell++) {
		place_t place = place_of(half, cell);

		if (place == NO_PLACE)
			continue;

		unsigned int glyph = plan->cells[cell];
		unsigned int slot = slot_of(half, state->memory[place]);

		if (glyph < MAX_SLOTS)
			survey->used[glyph] = true;
		if (slot != NO_SLOT)
			survey->on_glass[slot] = true;
		if (glyph < MAX_SLOTS && slot != NO_SLOT)
			survey->overlap[glyph][slot]++;
	}
}

/*
 * Best is a slot that has never been defined, then one that is off the glass. Cells flash the new
 * glyph if they show the slot, so failing those, take the one whose cells most want that glyph.
 */
static unsigned int merit(const struct state *state, const struct half *half,
			  const struct survey *survey, unsigned int glyph, unsigned int slot)
{
	if (survey->on_glass[slot])
		return survey->overlap[glyph][slot];
	return MAX_CELLS + (state->memory[first_row(half, slot)] == UNKNOWN ? 2 : 1);
}

static unsigned int best_slot(const struct state *state, const struct half *half,
			      const struct survey *survey, const bool *taken, unsigned int glyph)
{
	unsigned int best = NO_SLOT;

	for (unsigned int slot = 0; slot < geometry_slots(half->geometry); slot++)
		if (!taken[slot] &&
		    (best == NO_SLOT || merit(state, half, survey, glyph, slot) >
						merit(state, half, survey, glyph, best)))
			best = slot;
	return best;
}

static void share_slots(struct state *state, const struct half *half, const struct frame_plan *plan,
			unsigned int slots[MAX_SLOTS])
{
	struct survey survey = { 0 };
	bool taken[MAX_SLOTS] = { false };

	take_survey(&survey, state, half, plan);
	for (unsigned int glyph = 0; glyph < plan->glyph_count; glyph++) {
		slots[glyph] = NO_SLOT;
		for (unsigned int slot = 0; slot < geometry_slots(half->geometry); slot++) {
			if (survey.used[glyph] &&
			    slot_holds(state, half, slot, plan->glyphs[glyph])) {
				slots[glyph] = slot;
				taken[slot] = true;
				break;
			}
		}
	}
	for (unsigned int glyph = 0; glyph < plan->glyph_count; glyph++) {
		if (!survey.used[glyph] || slots[glyph] != NO_SLOT)
			continue;
		slots[glyph] = best_slot(state, half, &survey, taken, glyph);
		taken[slots[glyph]] = true;
		for (unsigned int row = 0; row < plan->cell_height; row++)
			state->memory[first_row(half, slots[glyph]) + row] =
				plan->glyphs[glyph][row];
	}
}

void compose(struct state *state, const struct geometry *geometry, unsigned int controller,
	     const struct frame_plan *plan, bool on)
{
	const struct half half = { geometry, controller };
	place_t cursor = place_of(&half, plan->cursor_row * plan->columns + plan->cursor_column);
	unsigned int slots[MAX_SLOTS] = { 0 };

	share_slots(state, &half, plan, slots);
	for (unsigned int cell = 0; cell < cell_count(&half); cell++) {
		place_t place = place_of(&half, cell);
		uint8_t code = plan->cells[cell];

		if (place != NO_PLACE)
			state->memory[place] =
				code < MAX_SLOTS ? (uint16_t)(slots[code] * codes_per_slot(&half))
						 : code;
	}
	state->function = function_code(geometry->two_lines, geometry->tall_font);
	state->entry = ENTRY_MODE | ENTRY_INCREMENT;
	state->control = control_code(on, cursor == NO_PLACE ? CHARLCD_CURSOR_OFF : plan->cursor);
	state->place = cursor == NO_PLACE ? SET_DDRAM : cursor;
	state->shift = 0;
}

static void decompose_cell(const struct state *state, const struct half *half, uint16_t code,
			   struct charlcd_frame *frame, unsigned int row, unsigned int column)
{
	unsigned int height = geometry_cell_height(half->geometry);
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];

	if (code >= FIRST_ROM_CODE) {
		charlcd_frame_put_code(frame, row, column, code == UNKNOWN ? ' ' : (uint8_t)code);
		return;
	}
	for (unsigned int i = 0; i < height; i++)
		dots[i] = state->memory[first_row(half, slot_of(half, code)) + i] & DOT_BITS;
	charlcd_frame_put_glyph(frame, row, column, dots, height, '?', CHARLCD_RANK_FIRST);
}

void decompose(const struct state *state, const struct geometry *geometry, unsigned int controller,
	       struct charlcd_frame *frame)
{
	const struct half half = { geometry, controller };

	for (unsigned int cell = 0; cell < cell_count(&half); cell++) {
		place_t place = place_of(&half, cell);
		unsigned int row = cell / geometry->columns;
		unsigned int column = cell % geometry->columns;

		if (place == NO_PLACE)
			continue;
		decompose_cell(state, &half, state->memory[place], frame, row, column);
		if (place == state->place && (state->control & CONTROL_CURSOR))
			charlcd_frame_set_cursor(frame, row, column,
						 control_cursor(state->control));
	}
}
