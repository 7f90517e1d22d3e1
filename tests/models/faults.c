/* SPDX-License-Identifier: MIT */
#include "tests/models/faults.h"

const char *sim_fault_name(enum sim_fault fault)
{
	static const char *const names[SIM_FAULT_KINDS] = {
		[SIM_FAULT_STRAY_PULSE] = "stray-pulse",
		[SIM_FAULT_LOST_PULSE] = "lost-pulse",
		[SIM_FAULT_RESET] = "reset",
		[SIM_FAULT_BROWN_OUT] = "brown-out",
		[SIM_FAULT_CELL] = "cell",
		[SIM_FAULT_GLYPH] = "glyph",
		[SIM_FAULT_DISPLAY_OFF] = "display-off",
		[SIM_FAULT_SHIFT] = "shift",
		[SIM_FAULT_CURSOR] = "cursor",
		[SIM_FAULT_ENTRY_MODE] = "entry-mode",
	};

	return names[fault];
}

/* The pulse falls between instructions, and is neither counted nor timed against the driver. */
static void pulse(struct sim_controller *controller, sim_time now)
{
	struct sim_controller noisy = *controller;
	struct sim_inputs inputs = controller->inputs;

	noisy.busy_until = now;
	inputs.e = !inputs.e;
	sim_controller_drive(&noisy, now, inputs);
	sim_controller_drive(&noisy, now, controller->inputs);
	controller->registers = noisy.registers;
	controller->second_nibble = noisy.second_nibble;
	controller->first_nibble = noisy.first_nibble;
	controller->first_was_data = noisy.first_was_data;
}

static void brown_out(struct sim_controller *controller, uint32_t choice)
{
	struct sim_registers *registers = &controller->registers;

	for (unsigned int i = 0; i < sizeof(registers->ddram); i++) {
		registers->ddram[i] = (uint8_t)(i * 73 + choice);
		registers->cgram[i / 2] = (uint8_t)(i * 29 + choice);
	}
	registers->eight_bit = true;
	registers->two_lines = choice & 2;
	registers->tall_font = false;
	registers->increment = choice & 4;
	registers->shift = (uint8_t)(choice % 80);
	registers->wake_ups = 0;
	registers->reset_failed = true;
	controller->second_nibble = false;
}

static void flip_cell(struct sim_panel *panel, uint32_t choice)
{
	const struct sim_layout *layout = &panel->layout;
	unsigned int row = choice / layout->columns % layout->rows;
	unsigned int column = choice % layout->columns;
	unsigned int address = layout->row_offsets[row] + column;

	if (layout->split && column >= layout->columns / 2)
		address = 0x40 + column - layout->columns / 2;
	panel->controllers[layout->controllers == 2 ? row / 2 : 0].registers.ddram[address] ^= 0x01;
}

void sim_inject(struct sim_panel *panel, sim_time now, enum sim_fault fault, uint32_t choice)
{
	struct sim_controller *controller = &panel->controllers[choice % panel->layout.controllers];
	struct sim_registers *registers = &controller->registers;

	switch (fault) {
	case SIM_FAULT_STRAY_PULSE:
		pulse(controller, now);
		break;
	case SIM_FAULT_LOST_PULSE:
		controller->pulses_to_miss++;
		break;
	case SIM_FAULT_RESET:
		sim_controller_reset(controller, now, controller->inputs);
		break;
	case SIM_FAULT_BROWN_OUT:
		brown_out(controller, choice);
		break;
	case SIM_FAULT_CELL:
		flip_cell(panel, choice);
		break;
	case SIM_FAULT_GLYPH:
		registers->cgram[choice % sizeof(registers->cgram)] ^= 0x1f;
		break;
	case SIM_FAULT_DISPLAY_OFF:
		registers->display_on = false;
		break;
	case SIM_FAULT_SHIFT:
		registers->shift = (uint8_t)((registers->shift + 1 + choice % 39) % 80);
		break;
	case SIM_FAULT_CURSOR:
		registers->line_cursor = registers->block_cursor = true;
		break;
	case SIM_FAULT_ENTRY_MODE:
		registers->increment = false;
		registers->entry_shift = choice & 2;
		break;
	case SIM_FAULT_KINDS:
		break;
	}
}

void sim_forget(struct sim_panel *panel)
{
	panel->controllers[0].tally = panel->controllers[1].tally = (struct sim_tally){ 0 };
	panel->light_changes = 0;
}
