/* SPDX-License-Identifier: MIT */
#include "lib/sim/execute.h"

#include <string.h>

/* Each time is the longest that any data sheet gives, times the oscillator it was given for. */
#define CLEAR_OR_HOME (1530 * SIM_US * 270000) /* Ocular, Sunlike */
#define ORDINARY (39 * SIM_US * 270000)	       /* Ocular, Sunlike */
#define DATA_WRITE (43 * SIM_US * 270000)      /* Ocular, Sunlike */
#define SHIFT_OR_READ (60 * SIM_US * 250000)   /* NJU6408B */

/* Initialising by instruction, in the HD44780U data sheet. */
#define FIRST_WAKE_UP (4100 * SIM_US)
#define SECOND_WAKE_UP (100 * SIM_US)

/* A WS0010 has a cell at each of the 128 addresses, and counts through them all. */
static bool has_cell(const struct sim_controller *controller)
{
	const struct sim_registers *registers = &controller->registers;

	if (registers->in_cgram || controller->make == SIM_WS0010)
		return true;
	return registers->two_lines ? (registers->address & 0x3f) < 40 : registers->address < 80;
}

static uint8_t *addressed(struct sim_registers *registers)
{
	return registers->in_cgram ? &registers->cgram[registers->address & 0x3f]
				   : &registers->ddram[registers->address];
}

static void step_address(struct sim_controller *controller, bool up)
{
	struct sim_registers *registers = &controller->registers;
	unsigned int address = registers->address;
	unsigned int last = registers->two_lines ? 0x67 : 0x4f;
	bool skips = controller->make != SIM_WS0010;

	if (registers->in_cgram)
		address = (up ? address + 1 : address - 1) & 0x3f;
	else if (skips && address == (up ? last : 0))
		address = up ? 0 : last;
	else if (skips && registers->two_lines && address == (up ? 0x27U : 0x40U))
		address = up ? 0x40 : 0x27;
	else
		address = (up ? address + 1 : address - 1) & 0x7f;
	registers->address = (uint8_t)address;
}

static void shift_display(struct sim_registers *registers, bool left)
{
	registers->shift = (uint8_t)((registers->shift + (left ? 1 : 79)) % 80);
}

static void fetch(struct sim_registers *registers)
{
	registers->data = *addressed(registers);
	registers->data_valid = true;
}

static void set_address(struct sim_registers *registers, bool in_cgram, uint8_t address)
{
	registers->in_cgram = in_cgram;
	registers->address = address;
	fetch(registers);
}

static void go_home(struct sim_registers *registers)
{
	registers->in_cgram = false;
	registers->address = 0;
	registers->shift = 0;
	registers->data_valid = false;
}

static void clear(struct sim_registers *registers)
{
	memset(registers->ddram, ' ', sizeof(registers->ddram));
	registers->increment = true;
	go_home(registers);
}

void sim_execute_reset(struct sim_registers *registers)
{
	struct sim_registers fresh = { .eight_bit = true, .function_open = true };

	memcpy(fresh.cgram, registers->cgram, sizeof(fresh.cgram));
	clear(&fresh);
	*registers = fresh;
}

/*
 * Lines and font can be chosen only at the head of a program, or along with a new bus width
 * (NJU6408B). Three 8-bit function sets start a program afresh.
 */
static sim_time set_function(struct sim_controller *controller, uint8_t code)
{
	struct sim_registers *registers = &controller->registers;
	bool eight_bit = code & 0x10;
	bool two_lines = code & 0x08;
	bool tall_font = (code & 0x04) && !two_lines;
	bool changes_mode = registers->two_lines != two_lines || registers->tall_font != tall_font;

	if (!eight_bit)
		registers->wake_ups = 0;
	else if (registers->wake_ups < 3)
		registers->wake_ups++;
	if (eight_bit != registers->eight_bit || registers->wake_ups == 3)
		registers->function_open = true;
	controller->tally.widenings += eight_bit && !registers->eight_bit;
	registers->eight_bit = eight_bit;
	registers->function_refused = changes_mode && !registers->function_open;
	if (changes_mode && registers->function_open) {
		registers->two_lines = two_lines;
		registers->tall_font = tall_font;
		controller->tally.mode_changes += registers->display_on;
	}

	if (registers->reset_failed && registers->wake_ups == 1)
		return FIRST_WAKE_UP;
	if (registers->reset_failed && registers->wake_ups == 2) {
		registers->reset_failed = false;
		return SECOND_WAKE_UP;
	}
	return ORDINARY / controller->oscillator;
}

/* A refused function set counts only once other work follows: resynchronising has to risk one. */
static void leave_head_of_program(struct sim_controller *controller)
{
	struct sim_registers *registers = &controller->registers;

	if (registers->function_refused)
		controller->tally.breaches[SIM_BREACH_LATE_FUNCTION]++;
	registers->function_refused = false;
	registers->function_open = false;
	registers->wake_ups = 0;
}

static void shift(struct sim_controller *controller, uint8_t code)
{
	struct sim_registers *registers = &controller->registers;
	bool right = code & 0x04;

	if (code & 0x08) {
		shift_display(registers, !right);
		return;
	}
	step_address(controller, right);
	fetch(registers);
	registers->data_valid = !registers->in_cgram;
}

static void control_display(struct sim_controller *controller, uint8_t code)
{
	struct sim_registers *registers = &controller->registers;

	if (registers->display_on && !(code & 0x04))
		controller->tally.display_offs++;
	registers->display_on = code & 0x04;
	registers->line_cursor = code & 0x02;
	registers->block_cursor = code & 0x01;
}

sim_time sim_execute_instruction(struct sim_controller *controller, uint8_t code)
{
	struct sim_registers *registers = &controller->registers;
	sim_time work = ORDINARY;

	controller->tally.instructions++;
	if ((code & 0xe0) == 0x20)
		return set_function(controller, code);
	leave_head_of_program(controller);

	if (code & 0x80) {
		set_address(registers, false, code & 0x7f);
	} else if (code & 0x40) {
		set_address(registers, true, code & 0x3f);
	} else if (code & 0x10) {
		if (controller->make != SIM_NO_CURSOR_SHIFT || (code & 0x08))
			shift(controller, code);
		work = SHIFT_OR_READ;
	} else if (code & 0x08) {
		control_display(controller, code);
	} else if (code & 0x04) {
		registers->increment = code & 0x02;
		registers->entry_shift = code & 0x01;
	} else if (code & 0x02) {
		go_home(registers);
		work = CLEAR_OR_HOME;
	} else if (code & 0x01) {
		controller->tally.clears++;
		clear(registers);
		work = CLEAR_OR_HOME;
	}
	return work / controller->oscillator;
}

sim_time sim_execute_write(struct sim_controller *controller, uint8_t data)
{
	struct sim_registers *registers = &controller->registers;

	controller->tally.data_writes++;
	leave_head_of_program(controller);
	if (has_cell(controller))
		*addressed(registers) = data;
	else
		controller->tally.breaches[SIM_BREACH_NO_SUCH_CELL]++;
	registers->data = data;
	registers->data_valid = false;
	step_address(controller, registers->increment);
	if (registers->entry_shift && !registers->in_cgram)
		shift_display(registers, registers->increment);
	return DATA_WRITE / controller->oscillator;
}

sim_time sim_execute_read(struct sim_controller *controller)
{
	struct sim_registers *registers = &controller->registers;

	if (!registers->data_valid && !controller->high_from_reset)
		controller->tally.breaches[SIM_BREACH_STALE_READ]++;
	if (!has_cell(controller))
		controller->tally.breaches[SIM_BREACH_NO_SUCH_CELL]++;
	step_address(controller, registers->increment);
	fetch(registers);
	return SHIFT_OR_READ / controller->oscillator;
}
