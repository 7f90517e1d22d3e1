/* SPDX-License-Identifier: MIT */
/* The controller's bus interface: it times the edges, and puts nibbles together into bytes. */
#include "lib/sim/controller.h"

#include "lib/sim/execute.h"
#include "lib/sim/ws0010.h"

/* Minimums in nanoseconds, each the strictest of the data sheets. */
enum {
	ENABLE_CYCLE = 1200, /* Ocular, Sunlike, SDEC */
	ENABLE_HIGH = 450,   /* HD44780U at 2.7 V */
	ADDRESS_SETUP = 60,  /* Ocular */
	ADDRESS_HOLD = 20,   /* Ocular */
	DATA_SETUP = 195,    /* HD44780U at 2.7 V */
	DATA_HOLD = 20,	     /* Ocular */
	READ_DELAY = 360,    /* HD44780U at 2.7 V */
};

const char *sim_breach_name(enum sim_breach breach)
{
	static const char *const names[SIM_BREACH_KINDS] = {
		[SIM_BREACH_BUSY] = "busy",
		[SIM_BREACH_ADDRESS_SETUP] = "address-setup",
		[SIM_BREACH_ADDRESS_HOLD] = "address-hold",
		[SIM_BREACH_DATA_SETUP] = "data-setup",
		[SIM_BREACH_DATA_HOLD] = "data-hold",
		[SIM_BREACH_PULSE] = "pulse",
		[SIM_BREACH_CYCLE] = "cycle",
		[SIM_BREACH_CONTENTION] = "contention",
		[SIM_BREACH_EARLY_READ] = "early-read",
		[SIM_BREACH_STALE_READ] = "stale-read",
		[SIM_BREACH_NO_SUCH_CELL] = "no-such-cell",
		[SIM_BREACH_LATE_FUNCTION] = "late-function",
		[SIM_BREACH_FORBIDDEN] = "forbidden",
	};

	return names[breach];
}

static void require(struct sim_controller *controller, bool kept, enum sim_breach breach)
{
	if (!kept)
		controller->tally.breaches[breach]++;
}

static uint8_t lines_in_use(const struct sim_controller *controller)
{
	return controller->registers.eight_bit ? 0xff : 0xf0;
}

void sim_controller_reset(struct sim_controller *controller, sim_time now, struct sim_inputs inputs)
{
	sim_time long_ago = now - SIM_MS;

	sim_execute_reset(&controller->registers);
	controller->busy_until = now + (controller->make == SIM_WS0010 ? SIM_WS0010_POWER_ON_TIME
								       : SIM_POWER_ON_TIME);
	controller->inputs = inputs;
	controller->address_moved_at = controller->data_moved_at = long_ago;
	controller->rose_at = controller->fell_at = long_ago;
	controller->second_nibble = false;
	controller->rose_while_busy = false;
	controller->high_from_reset = inputs.e;
	controller->contended = false;
}

static void finish_byte(struct sim_controller *controller, sim_time now, bool is_data, uint8_t byte)
{
	if (controller->inputs.rw) {
		controller->tally.reads++;
		if (controller->inputs.rs)
			controller->busy_until = now + sim_execute_read(controller);
	} else if (is_data) {
		controller->busy_until = now + sim_execute_write(controller, byte);
	} else if (controller->make == SIM_WS0010) {
		controller->busy_until = now + sim_ws0010_execute(controller, byte);
	} else {
		controller->busy_until = now + sim_execute_instruction(controller, byte);
	}
}

/* No data sheet says what two nibbles with different RS do. We assume the worst: a data write. */
static void take_pulse(struct sim_controller *controller, sim_time now)
{
	const struct sim_inputs *inputs = &controller->inputs;

	if (controller->make == SIM_WS0010 && sim_ws0010_synchronise(controller))
		return;
	if (controller->registers.eight_bit) {
		finish_byte(controller, now, inputs->rs, inputs->data);
	} else if (controller->second_nibble) {
		controller->second_nibble = false;
		finish_byte(controller, now, inputs->rs || controller->first_was_data,
			    controller->first_nibble | inputs->data >> 4);
	} else {
		controller->second_nibble = true;
		controller->first_nibble = inputs->data & 0xf0;
		controller->first_was_data = inputs->rs && !inputs->rw;
	}
}

static void enable_falls(struct sim_controller *controller, sim_time now)
{
	const struct sim_inputs *inputs = &controller->inputs;
	bool reads_status = inputs->rw && !inputs->rs;
	bool busy = controller->rose_while_busy || now < controller->busy_until;

	require(controller, now - controller->rose_at >= ENABLE_HIGH, SIM_BREACH_PULSE);
	require(controller, inputs->rw || now - controller->data_moved_at >= DATA_SETUP,
		SIM_BREACH_DATA_SETUP);
	if (controller->pulses_to_miss > 0)
		controller->pulses_to_miss--;
	else if (busy && !reads_status)
		require(controller, controller->high_from_reset, SIM_BREACH_BUSY);
	else
		take_pulse(controller, now);
	controller->fell_at = now;
	controller->high_from_reset = false;
}

static void enable_rises(struct sim_controller *controller, sim_time now)
{
	require(controller, now - controller->rose_at >= ENABLE_CYCLE, SIM_BREACH_CYCLE);
	require(controller, now - controller->address_moved_at >= ADDRESS_SETUP,
		SIM_BREACH_ADDRESS_SETUP);
	controller->rose_at = now;
	controller->rose_while_busy = now < controller->busy_until;
	controller->contended = false;
}

void sim_controller_drive(struct sim_controller *controller, sim_time now, struct sim_inputs inputs)
{
	struct sim_inputs before = controller->inputs;
	bool data_moves = (before.data ^ inputs.data) & lines_in_use(controller);

	if (before.e && !inputs.e)
		enable_falls(controller, now);
	if (before.rs != inputs.rs || before.rw != inputs.rw) {
		require(controller, !before.e && now - controller->fell_at >= ADDRESS_HOLD,
			SIM_BREACH_ADDRESS_HOLD);
		controller->address_moved_at = now;
	}
	if (data_moves) {
		require(controller, before.rw || now - controller->fell_at >= DATA_HOLD,
			SIM_BREACH_DATA_HOLD);
		controller->data_moved_at = now;
	}
	if (!before.e && inputs.e)
		enable_rises(controller, now);
	if (inputs.e && inputs.rw && (inputs.driven & lines_in_use(controller))) {
		require(controller, controller->contended, SIM_BREACH_CONTENTION);
		controller->contended = true;
	}
	controller->inputs = inputs;
}

uint8_t sim_controller_sense(struct sim_controller *controller, sim_time now)
{
	const struct sim_registers *registers = &controller->registers;
	uint8_t byte = registers->data;

	if (!controller->inputs.e || !controller->inputs.rw || controller->pulses_to_miss > 0)
		return 0xff;
	require(controller, now - controller->rose_at >= READ_DELAY, SIM_BREACH_EARLY_READ);
	if (!controller->inputs.rs)
		byte = registers->address | (now < controller->busy_until ? 0x80 : 0);
	if (registers->eight_bit)
		return byte;
	return (uint8_t)(controller->second_nibble ? byte << 4 : byte) | 0x0f;
}
