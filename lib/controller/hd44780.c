/* SPDX-License-Identifier: MIT */
#include "lib/controller/hd44780.h"

#include "common/base/macros.h"

static void settle(struct controller *controller)
{
	wire_settle(&hd44780_of(controller)->wire, controller, POWER_ON_TIME, BUSY_FIRST_WAKE_UP);
}

/*
 * The data sheets' three 3s would put a healthy panel into one-line mode for a moment, and one with
 * half a byte through a stray "home". These pulses first bring it to 4 bits and into step. The
 * table gives the instructions that it executes, from each state that it may be in:
 *
 *	4 bits, in step		62  83  82		address sets only
 *	4 bits, holding X	X6  28  38  2F		X6 is never a clear, a home or display-off
 *	4 bits, holding 3	36  2F  83  82
 *	8 bits			6F  2F  83  82
 *
 * After a failed power-on reset, each 8-bit function set may be the first.
 */
static void fall_into_step(struct wire *wire, uint8_t options)
{
	wire_pulse(wire, 0x60 | options, BUSY_FIRST_WAKE_UP);
	wire_pulse(wire, 0x20 | options, BUSY_INSTRUCTION);
	wire_pulse(wire, 0x80 | options, BUSY_INSTRUCTION);
	wire_pulse(wire, 0x30 | options, BUSY_INSTRUCTION);
	wire_pulse(wire, 0x80 | options, BUSY_FIRST_WAKE_UP);
	wire_pulse(wire, 0x20 | options, BUSY_INSTRUCTION);
}

/*
 * The data sheets' initialisation by instruction, since lines and font can only be chosen along
 * with a new bus width. In its single pulses, the open DB0 to DB3 of a 4-bit bus select two lines.
 * So that a one-line panel does not spend the 4.1 ms wait in that mode, a whole function set goes
 * first and the wait follows it. A cold start also waits where the data sheets say.
 */
static void set_function(struct wire *wire, uint8_t function, bool cold)
{
	uint8_t wide = function | FUNCTION_8_BIT;

	wire_pulse(wire, wide, BUSY_NONE);
	wire_pulse(wire, (uint8_t)(wide << 4), BUSY_FIRST_WAKE_UP);
	wire_pulse(wire, wide, cold ? BUSY_FIRST_WAKE_UP : BUSY_INSTRUCTION);
	wire_pulse(wire, wide, BUSY_SECOND_WAKE_UP);
	wire_pulse(wire, wide, BUSY_INSTRUCTION);
	if (wire_is_8_bit(wire))
		return;
	wire_pulse(wire, function, BUSY_INSTRUCTION);
	/* The ST7066U's flow chart has it twice. */
	for (int i = 0; i < 2; i++)
		wire_write(wire, INSTRUCTION_REGISTER, function, BUSY_SHIFT_OR_READ,
			   BUSY_INSTRUCTION);
}

static void start(struct controller *controller, uint8_t function)
{
	struct wire *wire = &hd44780_of(controller)->wire;

	fall_into_step(wire, function & ~FUNCTION_SET);
	set_function(wire, function, controller->cold);
}

/* Whether a stray pulse, or the loss of either half of the last byte, would leave it holding 0. */
static bool may_hold_zero(const struct hd44780 *chip)
{
	return wire_last_nibble(&chip->wire) == 0 || chip->last_byte >> 4 == 0;
}

/* What could go unseen, if this byte met a faulty controller. readback.c gives the reasons. */
static enum doubt doubt_from(const struct hd44780 *chip, enum controller_register reg, uint8_t byte)
{
	const struct contents *shadow = &chip->controller.shadow;

	if (wire_is_8_bit(&chip->wire))
		return reg == DATA_REGISTER && byte != shadow->memory[shadow->counter] ? DOUBT_MODE
										       : DOUBT_NONE;
	if (reg == DATA_REGISTER)
		return DOUBT_NONE;
	if (can_realign(byte))
		return DOUBT_MODE;
	return may_hold_zero(chip) && byte >> 4 == CLEAR ? DOUBT_MEMORY : DOUBT_NONE;
}

static void write_byte(struct controller *controller, enum controller_register reg, uint8_t byte,
		       enum execution execution)
{
	struct hd44780 *chip = hd44780_of(controller);
	bool pauses = controller->readable && controller->shortcut != SHORTCUT_NO_PAUSES;
	enum doubt doubt = doubt_from(chip, reg, byte);

	if (!wire_write(&chip->wire, reg, byte, pauses ? BUSY_SHIFT_OR_READ : BUSY_NONE,
			wire_busy_time(execution)))
		doubt = MAX(doubt, DOUBT_MEMORY);
	controller->doubt = MAX(controller->doubt, doubt);
	chip->last_byte = byte;
}

const struct controller_ops hd44780_ops = {
	.size = sizeof(struct hd44780),
	.settle = settle,
	.start = start,
	.write = write_byte,
	.reads = &hd44780_reads,
};
