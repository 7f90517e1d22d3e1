/* SPDX-License-Identifier: MIT */
#include "lib/controller/controller.h"

#include <stdlib.h>

const struct controller_ops *controller_ops_for(const struct settings *settings)
{
	(void)settings;
	return &hd44780_ops;
}

struct controller *controller_new(const struct controller_ops *ops, struct bus *bus,
				  unsigned int index)
{
	struct controller *controller = calloc(1, ops->size);

	if (controller)
		*controller = (struct controller){ .ops = ops, .bus = bus, .index = index };
	return controller;
}

void controller_free(struct controller *controller)
{
	free(controller);
}

void controller_settle(struct controller *controller)
{
	/* Nothing is to be sent before the start, not even to hide a cursor. */
	controller->shadow.control = DISPLAY_CONTROL;
	controller->cold = true;
	controller->ops->settle(controller);
}

/* Where the data sheets go on to turn the display off and clear it, home does all that we need. */
void controller_start(struct controller *controller, uint8_t function, bool on)
{
	struct contents *shadow = &controller->shadow;

	controller_hide_cursor(controller);
	controller->ops->start(controller, function);
	controller->cold = false;
	contents_init(shadow, function, on);
	controller_execute(controller, HOME);
	controller_execute(controller, shadow->control);
	controller_execute(controller, shadow->entry);
}

static enum execution execution_of(uint8_t instruction)
{
	if (instruction < ENTRY_MODE)
		return instruction == CLEAR ? EXECUTE_CLEAR : EXECUTE_HOME;
	return instruction >> 4 == SHIFT >> 4 ? EXECUTE_SHIFT : EXECUTE_INSTRUCTION;
}

void controller_execute(struct controller *controller, uint8_t instruction)
{
	controller->ops->write(controller, INSTRUCTION_REGISTER, instruction,
			       execution_of(instruction));
	contents_execute(&controller->shadow, instruction);
}

void controller_write(struct controller *controller, uint8_t data)
{
	controller->ops->write(controller, DATA_REGISTER, data, EXECUTE_WRITE);
	contents_write(&controller->shadow, data);
}

/* The first read is valid only straight after an address set (NJU6408B). */
void controller_read(struct controller *controller, uint8_t *data, size_t size)
{
	controller_execute(controller, controller->shadow.counter);
	for (size_t i = 0; i < size; i++) {
		data[i] = controller->ops->reads->read(controller, DATA_REGISTER);
		contents_read(&controller->shadow);
	}
}

uint8_t controller_status(struct controller *controller)
{
	return controller->ops->reads->read(controller, INSTRUCTION_REGISTER);
}

void controller_set_entry(struct controller *controller, uint8_t entry)
{
	if (controller->shadow.entry != entry)
		controller_execute(controller, entry);
}

void controller_set_control(struct controller *controller, uint8_t control)
{
	if (controller->shadow.control != control)
		controller_execute(controller, control);
}

void controller_hide_cursor(struct controller *controller)
{
	if (contents_shows_cursor(&controller->shadow))
		controller_execute(controller, controller->shadow.control & ~CONTROL_CURSOR);
}

bool controller_needs_detour(const struct controller *controller, ram_address_t address)
{
	return controller->readable && controller->ops->reads->needs_detour(controller, address);
}

void controller_seek(struct controller *controller, ram_address_t address)
{
	ram_address_t from = controller->shadow.counter;

	if (from == address)
		return;

	bool detour = (address & SET_DDRAM) && controller_needs_detour(controller, address);

	if (detour && from == address + 1) {
		controller_execute(controller, SHIFT);
	} else if (detour && controller->shortcut != SHORTCUT_NO_DETOURS) {
		controller_execute(controller, address - 1);
		controller_execute(controller, SHIFT | SHIFT_RIGHT);
	} else {
		controller_execute(controller, address);
	}
}

void controller_return_to(struct controller *controller, ram_address_t address)
{
	if (controller_needs_detour(controller, address - 1))
		controller_seek(controller, address);
}

bool controller_may_read(const struct controller *controller)
{
	return controller->ops->reads && controller->ops->reads->may_read(controller);
}

bool controller_probe(struct controller *controller, unsigned int tries)
{
	return controller->ops->reads->probe(controller, tries);
}

bool controller_verify(struct controller *controller)
{
	return controller->ops->reads->verify(controller);
}
