/* SPDX-License-Identifier: MIT */
/* The AiP31068: an HD44780 with an I2C port. */
#include "lib/controller/native.h"

/* 43 us and 1.53 ms at 270 kHz in its data sheet, here at the slowest oscillator, 190 kHz. */
const struct native_times aip31068_times = { .byte = 61200, .clear_or_home = 2180 * MICROSECOND };

static void write_byte(struct controller *controller, enum controller_register reg, uint8_t byte,
		       enum execution execution)
{
	native_write(controller, &aip31068_times, reg, byte, execution);
}

/* The bus width is ignored on I2C. The vendors' drivers leave its bit clear, and so do we. */
static void start(struct controller *controller, uint8_t function)
{
	write_byte(controller, INSTRUCTION_REGISTER, function, EXECUTE_INSTRUCTION);
}

const struct controller_ops aip31068_ops = {
	.size = sizeof(struct native),
	.settle = native_settle,
	.start = start,
	.write = write_byte,
};
