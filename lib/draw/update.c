/* SPDX-License-Identifier: MIT */
#include "lib/draw/update.h"

static bool differs(const struct state *known, const struct state *wanted, place_t place)
{
	return wanted->memory[place] != UNKNOWN && wanted->memory[place] != known->memory[place];
}

unsigned int update_size(const struct controller *controller, const struct state *wanted)
{
	unsigned int size = 0;

	for (unsigned int place = SET_CGRAM; place < PLACES; place++)
		size += differs(&controller->state, wanted, (place_t)place) &&
			state_has_place(wanted, (place_t)place);
	return size;
}

/*
 * Writes the bytes up to `place` again, if that is quicker than moving the address counter. An
 * address costs a byte and two changes of RS, which is more than one byte and less than two. A
 * detour costs a byte more.
 */
static bool bridge_gap(struct controller *controller, place_t place)
{
	const struct state *known = &controller->state;
	unsigned int longest = controller_avoids(controller, place) ? 2 : 1;
	unsigned int gap = 0;

	for (place_t at = known->place; at != place; at = state_step(known, at, true))
		if (++gap > longest || known->memory[at] == UNKNOWN)
			return false;
	while (gap--)
		controller_write(controller, (uint8_t)known->memory[known->place]);
	return true;
}

static void go_to(struct controller *controller, place_t place)
{
	/* Cursor shifts are for DDRAM only, so the detour in CGRAM is to start a row early. */
	if (!bridge_gap(controller, place) && !(place & SET_DDRAM) &&
	    controller_avoids(controller, place) &&
	    controller->state.memory[place - 1] != UNKNOWN) {
		controller_seek(controller, place - 1);
		bridge_gap(controller, place);
	}
	controller_seek(controller, place);
}

/* Once around a memory in the address counter's own order, from where it stands. */
static void write_memory(struct controller *controller, const struct state *wanted, place_t memory)
{
	const struct state *known = &controller->state;
	place_t start = (known->place & SET_DDRAM) == (memory & SET_DDRAM) ? known->place : memory;
	place_t place = start;

	do {
		if (differs(known, wanted, place)) {
			go_to(controller, place);
			controller_write(controller, (uint8_t)wanted->memory[place]);
		}
		place = state_step(known, place, true);
	} while (place != start);
}

static void shift_display(struct controller *controller, unsigned int shift)
{
	const struct state *known = &controller->state;
	uint8_t direction = shift > state_line_length(known) / 2 ? SHIFT_RIGHT : 0;

	if (known->shift != 0)
		controller_execute(controller, HOME);
	while (known->shift != shift)
		controller_execute(controller, SHIFT | SHIFT_DISPLAY | direction);
}

void update(struct controller *controller, const struct state *wanted)
{
	const struct state *known = &controller->state;

	if (known->function != wanted->function)
		controller_start(controller, wanted->function, wanted->control & CONTROL_ON);

	unsigned int size = update_size(controller, wanted);

	/* A cursor would run over every cell that the address counter passes. */
	if (size > 0 || known->shift != wanted->shift || known->place != wanted->place)
		controller_hide_cursor(controller);
	if (known->shift != wanted->shift)
		shift_display(controller, wanted->shift);
	if (size > 0) {
		controller_set_entry(controller, ENTRY_MODE | ENTRY_INCREMENT);
		write_memory(controller, wanted, SET_CGRAM);
		write_memory(controller, wanted, SET_DDRAM);
	}
	controller_set_entry(controller, wanted->entry);
	if (state_shows_cursor(wanted))
		controller_seek(controller, wanted->place);
	controller_set_control(controller, wanted->control);
}
