/* SPDX-License-Identifier: MIT */
/*
 * A controller that has lost a nibble, or has been reset to 8 bits, stays that way, and a status
 * read shows it however much has been sent since. But it could fall back into step, with junk on
 * the glass and nothing to show for it:
 *
 * - in 8-bit mode, by taking a nibble of 2 for "4-bit bus". So an address that ends in 2 is
 *   reached by a detour.
 * - out of step, by missing a nibble while it is busy with what it took for a byte. So we leave it
 *   time between the nibbles, which costs nothing at 100 kHz. That is too short only for a
 *   clear, which it would make of a nibble of 0 and the 1 that begins a shift.
 *
 * Where that cannot be done, or the caller is in haste, the controller becomes `unverifiable`.
 */
#include "lib/controller/controller.h"

/* Exists with one line or two, and is telling: see is_telling(). */
#define PARKING_PLACE (SET_DDRAM | 0x4c)

/* Reads in a row that have to be right before we rely on them. */
#define TRIAL_READS 8

#define MISCOUNTS_OF_A_CLONE 3

static bool can_realign(uint8_t instruction)
{
	return (instruction & 0x0f) == FUNCTION_SET >> 4;
}

static enum busy_time execution_time(uint8_t instruction)
{
	if (instruction < ENTRY_MODE)
		return BUSY_CLEAR_OR_HOME;
	return instruction >> 4 == SHIFT >> 4 ? BUSY_SHIFT_OR_READ : BUSY_INSTRUCTION;
}

/* An 8-bit bus is always unverifiable after a write: a reset shows only in the address counter. */
static void send(struct controller *controller, enum wire_register reg, uint8_t byte,
		 enum busy_time busy)
{
	bool careful = controller->readable && controller->haste != HASTE_NO_PAUSES;

	if (!wire_write(&controller->wire, reg, byte, careful ? BUSY_SHIFT_OR_READ : BUSY_NONE,
			busy))
		controller->unverifiable = true;
	controller->last_byte = byte;
}

/* After a stray pulse, or the loss of either half of the last byte. */
static bool may_hold_zero(const struct controller *controller)
{
	return wire_last_nibble(&controller->wire) == 0 || controller->last_byte >> 4 == 0;
}

void controller_execute(struct controller *controller, uint8_t instruction)
{
	if (can_realign(instruction) || (may_hold_zero(controller) && instruction >> 4 == CLEAR))
		controller->unverifiable = true;
	send(controller, INSTRUCTION_REGISTER, instruction, execution_time(instruction));
	state_execute(&controller->state, instruction);
}

void controller_write(struct controller *controller, uint8_t data)
{
	send(controller, DATA_REGISTER, data, BUSY_WRITE);
	state_write(&controller->state, data);
}

/* The first read is valid only straight after an address set (NJU6408B). */
void controller_read(struct controller *controller, uint8_t *data, size_t size)
{
	controller_execute(controller, controller->state.place);
	for (size_t i = 0; i < size; i++) {
		data[i] = wire_read(&controller->wire, DATA_REGISTER, BUSY_SHIFT_OR_READ);
		state_read(&controller->state);
	}
}

uint8_t controller_status(struct controller *controller)
{
	return wire_read(&controller->wire, INSTRUCTION_REGISTER, BUSY_NONE);
}

void controller_set_entry(struct controller *controller, uint8_t entry)
{
	if (controller->state.entry != entry)
		controller_execute(controller, entry);
}

void controller_set_control(struct controller *controller, uint8_t control)
{
	if (controller->state.control != control)
		controller_execute(controller, control);
}

void controller_hide_cursor(struct controller *controller)
{
	if (state_shows_cursor(&controller->state))
		controller_execute(controller, controller->state.control & ~CONTROL_CURSOR);
}

bool controller_avoids(const struct controller *controller, place_t place)
{
	return controller->readable && !wire_is_8_bit(&controller->wire) && can_realign(place);
}

void controller_seek(struct controller *controller, place_t place)
{
	place_t from = controller->state.place;

	if (from == place)
		return;

	bool detour = (place & SET_DDRAM) && controller_avoids(controller, place);

	if (detour && from == place + 1) {
		controller_execute(controller, SHIFT);
	} else if (detour && controller->haste != HASTE_NO_DETOURS) {
		controller_execute(controller, place - 1);
		controller_execute(controller, SHIFT | SHIFT_RIGHT);
	} else {
		controller_execute(controller, place);
	}
}

void controller_keep_place(struct controller *controller, place_t place)
{
	if (controller_avoids(controller, place - 1))
		controller_seek(controller, place);
}

/*
 * The data sheets' three 3s would put a healthy panel into one-line mode for a moment, and one with
 * half a byte through a stray "home". These pulses first bring it to 4 bits and into step:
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
 * The data sheets' sequence, since lines and font can only be chosen along with a new bus width.
 * On a 4-bit bus, open pins choose them in its lone pulses. So a whole byte goes first, and the
 * long wait passes with the right ones; only a cold start has it again where the sheets put it.
 */
static void set_function(struct wire *wire, uint8_t function)
{
	uint8_t wide = function | FUNCTION_8_BIT;

	wire_pulse(wire, wide, BUSY_NONE);
	wire_pulse(wire, (uint8_t)(wide << 4), BUSY_FIRST_WAKE_UP);
	wire_pulse(wire, wide, wire->cold ? BUSY_FIRST_WAKE_UP : BUSY_INSTRUCTION);
	wire_pulse(wire, wide, BUSY_SECOND_WAKE_UP);
	wire_pulse(wire, wide, BUSY_INSTRUCTION);
	wire->cold = false;
	if (wire_is_8_bit(wire))
		return;
	wire_pulse(wire, function, BUSY_INSTRUCTION);
	/* The ST7066U's flow chart has it twice. */
	for (int i = 0; i < 2; i++)
		wire_write(wire, INSTRUCTION_REGISTER, function, BUSY_SHIFT_OR_READ,
			   BUSY_INSTRUCTION);
}

/* Where the data sheets go on to turn the display off and clear it, home does all that we need. */
void controller_start(struct controller *controller, uint8_t function, bool on)
{
	struct state *state = &controller->state;

	controller_hide_cursor(controller);
	fall_into_step(&controller->wire, function & ~FUNCTION_SET);
	set_function(&controller->wire, function);
	state_init(state, function, on);
	controller_execute(controller, HOME);
	controller_execute(controller, state->control);
	controller_execute(controller, state->entry);
}

static bool reads_right(struct controller *controller)
{
	return controller_status(controller) == place_address(controller->state.place);
}

static void start_again(struct controller *controller)
{
	controller_start(controller, controller->state.function,
			 controller->state.control & CONTROL_ON);
}

/* Returns whether anything drove the data lines. A panel without power drags them all low. */
static bool try_reading(struct controller *controller)
{
	uint8_t status = 0;

	controller_execute(controller, PARKING_PLACE);

	bool driven = wire_try_status(&controller->wire, PARKING_PLACE, &status);

	controller->readable = driven && status == place_address(PARKING_PLACE);
	for (int i = 1; i < TRIAL_READS && controller->readable; i++)
		controller->readable = reads_right(controller);
	/* There is no knowing what those pulses did. */
	if (driven && !controller->readable)
		start_again(controller);
	return status != 0;
}

bool controller_probe(struct controller *controller, unsigned int tries)
{
	bool answered = try_reading(controller);

	while (!controller->readable && --tries > 0) {
		wire_settle(&controller->wire);
		start_again(controller);
		answered |= try_reading(controller);
	}
	return answered;
}

/*
 * Out of step, or in 8-bit mode, the second nibble read is the one with the busy flag. So no such
 * controller can give an address with bit 3 set. A reset shows on an 8-bit bus as address 0.
 */
static bool is_telling(const struct controller *controller, place_t place)
{
	if (!(place & SET_DDRAM) || controller->miscounts >= MISCOUNTS_OF_A_CLONE)
		return false;
	return wire_is_8_bit(&controller->wire) ? place != SET_DDRAM : place & 0x08;
}

/* A fault is still there at a second look, and a misread is not. */
static bool is_in_place(struct controller *controller)
{
	for (int look = 0; look < 2; look++)
		if (reads_right(controller))
			return true;
	return false;
}

static bool parks(struct controller *controller)
{
	controller_hide_cursor(controller);
	controller_execute(controller, PARKING_PLACE);
	return is_in_place(controller);
}

/*
 * In step but at the wrong address, a controller has taken junk. One that is so every time is a
 * clone that counts in its own way, and can be read only as it was probed.
 */
static bool has_kept_count(struct controller *controller)
{
	if (is_in_place(controller)) {
		controller->miscounts = 0;
		return true;
	}
	if (!wire_is_8_bit(&controller->wire) && parks(controller))
		controller->miscounts++;
	return false;
}

bool controller_verify(struct controller *controller)
{
	const struct state *state = &controller->state;
	place_t place = state->place;
	uint8_t control = state->control;
	bool had_cursor = state_shows_cursor(state);

	if (!(is_telling(controller, place) ? has_kept_count(controller) : parks(controller)))
		return false;
	if (had_cursor)
		controller_seek(controller, place);
	else
		controller_keep_place(controller, place);
	controller_set_control(controller, control);
	return true;
}
