/* SPDX-License-Identifier: MIT */
#include "lib/controller/contents.h"

#include "lib/settings/geometry.h"

static void fill(struct contents *contents, unsigned int first, uint16_t value)
{
	for (unsigned int address = first; address < RAM_ADDRESSES; address++)
		contents->memory[address] = value;
}

void contents_init(struct contents *contents, uint8_t function, bool on)
{
	fill(contents, 0, UNKNOWN);
	contents->counter = SET_DDRAM;
	contents->shift = 0;
	contents->function = function;
	contents->entry = ENTRY_MODE | ENTRY_INCREMENT;
	contents->control = control_code(on, CHARLCD_CURSOR_OFF);
}

unsigned int contents_line_length(const struct contents *contents)
{
	return contents->function & FUNCTION_TWO_LINES ? DDRAM_SIZE / 2 : DDRAM_SIZE;
}

bool contents_has_address(const struct contents *contents, ram_address_t address)
{
	unsigned int offset = counter_value(address);

	if (!(address & SET_DDRAM))
		return true;
	if (contents->function & FUNCTION_TWO_LINES)
		offset %= SECOND_LINE;
	return offset < contents_line_length(contents);
}

ram_address_t contents_step(const struct contents *contents, ram_address_t address, bool forwards)
{
	ram_address_t memory = address & SET_DDRAM ? SET_DDRAM : SET_CGRAM;

	do
		address = (ram_address_t)(memory | ((forwards ? address + 1U : address - 1U) &
						    (memory - 1U)));
	while (!contents_has_address(contents, address));
	return address;
}

static void shift_display(struct contents *contents, bool left)
{
	unsigned int length = contents_line_length(contents);

	contents->shift = (uint8_t)((contents->shift + (left ? 1 : length - 1)) % length);
}

static void execute_shift(struct contents *contents, uint8_t instruction)
{
	if (instruction & SHIFT_DISPLAY)
		shift_display(contents, !(instruction & SHIFT_RIGHT));
	else
		contents->counter =
			contents_step(contents, contents->counter, instruction & SHIFT_RIGHT);
}

void contents_execute(struct contents *contents, uint8_t instruction)
{
	if (instruction >= SET_CGRAM) {
		contents->counter = instruction;
	} else if (instruction >= SHIFT) {
		execute_shift(contents, instruction);
	} else if (instruction >= DISPLAY_CONTROL) {
		contents->control = instruction;
	} else if (instruction >= ENTRY_MODE) {
		contents->entry = instruction;
	} else {
		contents->counter = SET_DDRAM;
		contents->shift = 0;
	}
	if (instruction == CLEAR) {
		fill(contents, SET_DDRAM, ' ');
		contents->entry |= ENTRY_INCREMENT;
	}
}

void contents_read(struct contents *contents)
{
	contents->counter =
		contents_step(contents, contents->counter, contents->entry & ENTRY_INCREMENT);
}

void contents_write(struct contents *contents, uint8_t data)
{
	contents->memory[contents->counter] = data;
	if ((contents->entry & ENTRY_SHIFT) && (contents->counter & SET_DDRAM))
		shift_display(contents, contents->entry & ENTRY_INCREMENT);
	contents_read(contents);
}

bool contents_shows_cursor(const struct contents *contents)
{
	return (contents->control & CONTROL_ON) && (contents->control & CONTROL_CURSOR);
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
