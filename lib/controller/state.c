/* SPDX-License-Identifier: MIT */
#include "lib/controller/state.h"

#include "lib/settings/geometry.h"

static void fill(struct state *state, unsigned int first, uint16_t value)
{
	for (unsigned int place = first; place < PLACES; place++)
		state->memory[place] = value;
}

void state_init(struct state *state, uint8_t function, bool on)
{
	fill(state, 0, UNKNOWN);
	state->place = SET_DDRAM;
	state->shift = 0;
	state->function = function;
	state->entry = ENTRY_MODE | ENTRY_INCREMENT;
	state->control = control_code(on, CHARLCD_CURSOR_OFF);
}

unsigned int state_line_length(const struct state *state)
{
	return state->function & FUNCTION_TWO_LINES ? DDRAM_SIZE / 2 : DDRAM_SIZE;
}

bool state_has_place(const struct state *state, place_t place)
{
	unsigned int address = place_address(place);

	if (!(place & SET_DDRAM))
		return true;
	if (state->function & FUNCTION_TWO_LINES)
		address %= SECOND_LINE;
	return address < state_line_length(state);
}

place_t state_step(const struct state *state, place_t place, bool forwards)
{
	place_t memory = place & SET_DDRAM ? SET_DDRAM : SET_CGRAM;

	do
		place = (place_t)(memory | ((forwards ? place + 1U : place - 1U) & (memory - 1U)));
	while (!state_has_place(state, place));
	return place;
}

static void shift_display(struct state *state, bool left)
{
	unsigned int length = state_line_length(state);

	state->shift = (uint8_t)((state->shift + (left ? 1 : length - 1)) % length);
}

static void execute_shift(struct state *state, uint8_t instruction)
{
	if (instruction & SHIFT_DISPLAY)
		shift_display(state, !(instruction & SHIFT_RIGHT));
	else
		state->place = state_step(state, state->place, instruction & SHIFT_RIGHT);
}

void state_execute(struct state *state, uint8_t instruction)
{
	if (instruction >= SET_CGRAM) {
		state->place = instruction;
	} else if (instruction >= SHIFT) {
		execute_shift(state, instruction);
	} else if (instruction >= DISPLAY_CONTROL) {
		state->control = instruction;
	} else if (instruction >= ENTRY_MODE) {
		state->entry = instruction;
	} else {
		state->place = SET_DDRAM;
		state->shift = 0;
	}
	if (instruction == CLEAR) {
		fill(state, SET_DDRAM, ' ');
		state->entry |= ENTRY_INCREMENT;
	}
}

void state_read(struct state *state)
{
	state->place = state_step(state, state->place, state->entry & ENTRY_INCREMENT);
}

void state_write(struct state *state, uint8_t data)
{
	state->memory[state->place] = data;
	if ((state->entry & ENTRY_SHIFT) && (state->place & SET_DDRAM))
		shift_display(state, state->entry & ENTRY_INCREMENT);
	state_read(state);
}

bool state_shows_cursor(const struct state *state)
{
	return (state->control & CONTROL_ON) && (state->control & CONTROL_CURSOR);
}

uint8_t function_code(bool two_lines, bool tall_font)
{
	return FUNCTION_SET | (two_lines ? FUNCTION_TWO_LINES : 0) |
	       (tall_font ? FUNCTION_TALL_FONT : 0);
}

uint8_t control_code(bool on, enum charlcd_cursor cursor)
{
	return DISPLAY_CONTROL | (on ? CONTROL_ON : 0) |
	       (cursor & CHARLCD_CURSOR_LINE ? CONTROL_LINE : 0) |
	       (cursor & CHARLCD_CURSOR_BLOCK ? CONTROL_BLINK : 0);
}

enum charlcd_cursor control_cursor(uint8_t control)
{
	return (control & CONTROL_LINE ? CHARLCD_CURSOR_LINE : 0) |
	       (control & CONTROL_BLINK ? CHARLCD_CURSOR_BLOCK : 0);
}
