/* SPDX-License-Identifier: MIT */
/*
 * The controllers with their own I2C. Their options are volts=5, slots=6 or 0, and for the US2066
 * segments=sequential and supply=gpio.
 */
#include "tests/models/native.h"

#include <string.h>

#include "tests/standin/machine.h"
#include "tests/standin/words.h"

_Static_assert(sizeof(struct sim_native) <= sizeof(((struct i2c_chip *)0)->state), "it must fit");

static struct sim_native *native_of(struct i2c_chip *chip)
{
	return (struct sim_native *)chip->state;
}

static void configure(struct peripheral *peripheral, struct i2c_chip *chip)
{
	static const char *const kinds[] = { "aip31068", "st7032", "st7036", "us2066" };
	struct sim_native_module *module = &native_of(chip)->module;

	while (strcmp(kinds[module->kind], chip->kind) != 0)
		module->kind++;
	module->five_volts = take_number("volts", 3, 6) == 5;
	module->missing_slots = 8 - take_number("slots", 8, 9);
	module->sequential_segments = strcmp(take_option("segments", ""), "sequential") == 0;
	module->supply_on_gpio = strcmp(take_option("supply", ""), "gpio") == 0;
	for (int signal = 0; signal < SIM_SIGNALS; signal++)
		peripheral->panel.wiring.pins[signal] = SIM_UNWIRED;
}

static void power_on(struct peripheral *peripheral, struct i2c_chip *chip, sim_time now)
{
	sim_native_power_on(native_of(chip), &peripheral->panel, now);
}

static bool receive(struct peripheral *peripheral, struct i2c_chip *chip,
		    const struct i2c_message *message)
{
	if (message->read)
		return sim_native_read(native_of(chip), &peripheral->panel);
	return sim_native_write(native_of(chip), &peripheral->panel, message->start, message->clock,
				message->bytes, message->count);
}

static void print(const struct peripheral *peripheral, const struct i2c_chip *chip, FILE *out)
{
	const struct sim_native *native = (const struct sim_native *)chip->state;

	(void)peripheral;
	fprintf(out, "hung %s\n", native->hung ? "yes" : "no");
	if (native->forbidden[0])
		fprintf(out, "last-forbidden %s\n", native->forbidden);
	if (native->module.kind == SIM_US2066)
		fprintf(out, "brightness %u\nrom %c\n", native->us2066.brightness,
			'A' + (native->us2066.rom >> 2 & 3));
	else if (native->module.kind != SIM_AIP31068)
		fprintf(out, "contrast %u\ngain %u\n", native->st7032.contrast,
			native->st7032.gain);
}

#define NATIVE_KIND(kind, usual_address)                                                           \
	static const struct i2c_chip_kind kind = {                                                 \
		.name = #kind,                                                                     \
		.address = (usual_address),                                                        \
		.power_on = power_on,                                                              \
		.receive = receive,                                                                \
		.configure = configure,                                                            \
		.print = print,                                                                    \
	};                                                                                         \
	I2C_CHIP_KIND(kind)

NATIVE_KIND(aip31068, 0x3e)
NATIVE_KIND(st7032, 0x3e)
NATIVE_KIND(st7036, 0x3c)
NATIVE_KIND(us2066, 0x3c)
