/* SPDX-License-Identifier: MIT */
#include "lib/draw/update.h"

static bool differs(const struct contents *known, const struct contents *wanted,
		    ram_address_t address)
{
	return wanted->memory[address] != UNKNOWN &&
	       wanted->memory[address] != known->memory[address];
}

unsigned int update_size(const struct controller *controller, const struct contents *wanted)
{
	unsigned int size = 0;

	for (unsigned int address = SET_CGRAM; address < RAM_ADDRESSES; address++)
		size += differs(&controller->shadow, wanted, (ram_address_t)address) &&
			contents_has_address(wanted, (ram_address_t)address);
	return size;
}

/*
 * Writes the bytes up to `address` again, if that is quicker than moving the address counter. An
 * address costs a byte and two changes of RS, which is more than one byte and less than two. A
 * detour costs a byte more.
 */
static bool bridge_gap(struct controller *controller, ram_address_t address)
{
	const struct contents *known = &controller->shadow;
	unsigned int longest = controller_needs_detour(controller, address) ? 2 : 1;
	unsigned int gap = 0;

	for (ram_address_t at = known->counter; at != address; at = contents_step(known, at, true))
		if (++gap > longest || known->memory[at] == UNKNOWN)
			return false;
	while (gap--)
		controller_write(controller, (uint8_t)known->memory[known->counter]);
	return true;
}

static void go_to(struct controller *controller, ram_address_t address)
{
	/* Cursor shifts are for DDRAM only, so the detour in CGRAM is to start a row early. */
	if (!bridge_gap(controller, address) && !(address & SET_DDRAM) &&
	    controller_needs_detour(controller, address) &&
	    controller->shadow.memory[address - 1] != UNKNOWN) {
		controller_seek(controller, address - 1);
		bridge_gap(controller, address);
	}
	controller_seek(controller, address);
}

/* Once around a memory in the address counter's own order, from where it stands. */
static void write_memory(struct controller *controller, const struct contents *wanted,
			 ram_address_t memory)
{
	const struct contents *known = &controller->shadow;
	ram_address_t start =
		(known->counter & SET_DDRAM) == (memory & SET_DDRAM) ? known->counter : memory;
	ram_address_t address = start;

	do {
		if (differs(known, wanted, address)) {
			go_to(controller, address);
			controller_write(controller, (uint8_t)wanted->memory[address]);
		}
		address = contents_step(known, address, true);
	} while (address != start);
}

static void shift_display(struct controller *controller, unsigned int shift)
{
	const struct contents *known = &controller->shadow;
	uint8_t direction = shift > contents_line_length(known) / 2 ? SHIFT_RIGHT : 0;

	if (known->shift != 0)
		controller_execute(controller, HOME);
	while (known->shift != shift)
		controller_execute(controller, SHIFT | SHIFT_DISPLAY | direction);
}

void update(struct controller *controller, const struct contents *wanted)
{
	const struct contents *known = &controller->shadow;

	if (known->function != wanted->function)
		controller_start(controller, wanted->function, wanted->control & CONTROL_ON);

	unsigned int size = update_size(controller, wanted);

	/* A cursor would run over every cell that the address counter passes. */
	if (size > 0 || known->shift != wanted->shift || known->counter != wanted->counter)
		controller_hide_cursor(controller);
	if (known->shift != wanted->shift)
		shift_display(controller, wanted->shift);
	if (size > 0) {
		controller_set_entry(controller, ENTRY_MODE | ENTRY_INCREMENT);
		write_memory(controller, wanted, SET_CGRAM);
		write_memory(controller, wanted, SET_DDRAM);
	}
	controller_set_entry(controller, wanted->entry);
	if (contents_shows_cursor(wanted))
		controller_seek(controller, wanted->counter);
	controller_set_control(controller, wanted->control);
}
