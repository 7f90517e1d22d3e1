/* SPDX-License-Identifier: MIT */
/*
 * Relay boards at a backpack's address. `outputs=` gives the levels that their own program has
 * set, and the state counts every change of them.
 */
#include <inttypes.h>

#include "tests/standin/machine.h"
#include "tests/standin/words.h"

enum {
	INPUT,
	OUTPUT,
	POLARITY,
	DIRECTION, /* a 1 is an input */
	REGISTERS,
};

struct relays {
	uint8_t initial, outputs;
	uint64_t switches;
	uint8_t registers[REGISTERS], pointer; /* Sequent's board only */
};

static struct relays *relays_of(struct i2c_chip *chip)
{
	return (struct relays *)chip->state;
}

static void set_outputs(struct relays *relays, uint8_t outputs)
{
	relays->switches += outputs != relays->outputs;
	relays->outputs = outputs;
}

static void power_on(struct peripheral *peripheral, struct i2c_chip *chip, sim_time now)
{
	struct relays *relays = relays_of(chip);

	(void)peripheral, (void)now;
	relays->outputs = relays->registers[INPUT] = relays->registers[OUTPUT] = relays->initial;
}

static void print(const struct peripheral *peripheral, const struct i2c_chip *chip, FILE *out)
{
	const struct relays *relays = (const struct relays *)chip->state;

	(void)peripheral;
	fprintf(out, "outputs 0x%02x\nswitches %" PRIu64 "\n", relays->outputs, relays->switches);
}

/* A bare PCF8574 module. A low pin pulls its relay in. */
static void configure_bare(struct peripheral *peripheral, struct i2c_chip *chip)
{
	(void)peripheral;
	relays_of(chip)->initial = (uint8_t)take_number("outputs", 0xff, 0x100);
}

static bool receive_bare(struct peripheral *peripheral, struct i2c_chip *chip,
			 const struct i2c_message *message)
{
	(void)peripheral;
	for (size_t i = 0; i < message->count; i++) {
		if (message->read)
			message->bytes[i] = relays_of(chip)->outputs;
		else
			set_outputs(relays_of(chip), message->bytes[i]);
	}
	return true;
}

static const struct i2c_chip_kind bare = {
	.name = "relays",
	.address = 0x27,
	.power_on = power_on,
	.receive = receive_bare,
	.configure = configure_bare,
	.print = print,
};
I2C_CHIP_KIND(bare)

/*
 * Sequent's 8-relay HAT has the four registers of a PCA9554, and a high pin pulls its relay in. The
 * first byte of a write chooses the register, which stays chosen.
 */
static void configure_sequent(struct peripheral *peripheral, struct i2c_chip *chip)
{
	(void)peripheral;
	relays_of(chip)->initial = (uint8_t)take_number("outputs", 0x00, 0x100);
}

static bool receive_sequent(struct peripheral *peripheral, struct i2c_chip *chip,
			    const struct i2c_message *message)
{
	struct relays *relays = relays_of(chip);
	uint8_t *registers = relays->registers;

	(void)peripheral;
	for (size_t i = 0; i < message->count; i++) {
		if (message->read)
			message->bytes[i] = registers[relays->pointer];
		else if (i == 0)
			relays->pointer = message->bytes[0] % REGISTERS;
		else
			registers[relays->pointer] = message->bytes[i];
		set_outputs(relays, registers[OUTPUT] & ~registers[DIRECTION]);
		registers[INPUT] = relays->outputs ^ registers[POLARITY];
	}
	return true;
}

static const struct i2c_chip_kind sequent = {
	.name = "sequent-relays",
	.address = 0x27,
	.power_on = power_on,
	.receive = receive_sequent,
	.configure = configure_sequent,
	.print = print,
};
I2C_CHIP_KIND(sequent)
