/* SPDX-License-Identifier: MIT */
/*
 * The SGM31323. No data sheet was found: the registers that Seeed and DFRobot write are those of
 * Kinetic's KTD2026. It is never reset, which would blink.
 */
#include <errno.h>
#include <string.h>

#include "lib/light/chip.h"
#include "lib/os/adapter.h"

enum {
	CONTROL = 0x00,
	CHANNEL_MODES = 0x04, /* two bits for each output */
	CURRENT1 = 0x06,
};

#define OUTPUTS 3
#define AWAKE 0x00
#define MODE_ON 0x01
#define CURRENT_STEPS 192

/* The kernel names a PC's own SMBus controllers so, and memory modules are on their buses. */
static bool is_mainboard_bus(const struct i2c_device *chip)
{
	char name[ADAPTER_NAME_SIZE];
	unsigned int number;

	return device_behind(i2c_path(chip), "/dev/i2c-", &number) && adapter_name(number, name) &&
	       strncmp(name, "SMBus ", strlen("SMBus ")) == 0;
}

static int open_chip(struct light *light)
{
	int error = chip_open(light);

	if (!error && is_mainboard_bus(light->chip))
		return fail(
			&light->problem, -EPERM,
			"%s is a mainboard's SMBus, where a write to the SGM31323's address can "
			"lock a memory module's EEPROM for good: use another bus, or set light = "
			"none",
			i2c_path(light->chip));
	return error;
}

/* A current of 0 is the first step and not darkness, which takes the output's mode. */
static int show(struct light *light, struct lighting lighting)
{
	static const unsigned int outputs[PRIMARY_COUNT] = { 0, 1, 2 };
	struct register_write writes[OUTPUTS + 1];
	uint8_t levels[MAX_CHIP_OUTPUTS];
	uint8_t modes = 0;
	size_t count = 0;

	chip_levels(light, lighting, outputs, CURRENT_STEPS, levels);
	for (uint8_t i = 0; i < OUTPUTS; i++) {
		if (!levels[i])
			continue;
		writes[count++] = (struct register_write){ CURRENT1 + i, levels[i] - 1 };
		modes |= MODE_ON << 2 * i;
	}
	writes[count++] = (struct register_write){ CHANNEL_MODES, modes };
	return chip_write(light, writes, count);
}

static int set_up(struct light *light)
{
	return chip_write(light, &(struct register_write){ CONTROL, AWAKE }, 1);
}

const struct light_ops sgm31323_light = {
	.abilities = chip_abilities,
	.open = open_chip,
	.show = show,
	.set_up = set_up,
};
