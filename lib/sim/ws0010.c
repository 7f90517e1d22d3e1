/* SPDX-License-Identifier: MIT */
#include "lib/sim/ws0010.h"

#include "lib/sim/execute.h"

#define CLEAR_TIME (6200 * SIM_US)
#define SYNC_NIBBLES 5

/*
 * The data sheet follows its five nibbles of 0 with a lone 2, as after power-on. So we take it that
 * they leave the interface in 8-bit mode.
 */
bool sim_ws0010_synchronise(struct sim_controller *controller)
{
	const struct sim_inputs *inputs = &controller->inputs;
	struct sim_registers *registers = &controller->registers;
	bool is_zero = !inputs->rs && !inputs->rw && inputs->data >> 4 == 0;

	registers->zeros = is_zero && !registers->eight_bit ? registers->zeros + 1 : 0;
	if (registers->zeros < SYNC_NIBBLES)
		return false;
	registers->eight_bit = true;
	controller->second_nibble = false;
	return true;
}

static void set_mode_and_power(struct sim_controller *controller, uint8_t code)
{
	controller->tally.instructions++;
	controller->registers.graphics = code & 0x08;
	controller->registers.converter_on = code & 0x04;
	controller->tally.dimmings += !controller->registers.converter_on;
}

sim_time sim_ws0010_execute(struct sim_controller *controller, uint8_t code)
{
	struct sim_registers *registers = &controller->registers;
	uint8_t address = registers->address;

	if ((code & 0xf3) == 0x13) {
		set_mode_and_power(controller, code);
		return 0;
	}
	/* The lowest bit of home is a test bit. */
	if (code == 0x03)
		controller->tally.breaches[SIM_BREACH_FORBIDDEN]++;
	if ((code & 0xe0) == 0x20) {
		registers->font_table = code & 0x03;
		/* The data sheet has none of the HD44780's rules for a function set. */
		registers->function_open = true;
		registers->reset_failed = false;
	}

	sim_time time = sim_execute_instruction(controller, code);

	if (code != 0x01)
		return time;
	/* As on the OLED that Linux's auxdisplay/hd44780_common.c allows for. */
	registers->address = address;
	return CLEAR_TIME;
}
