/* SPDX-License-Identifier: MIT */
/* NXP's PCA9632 and PCA9633, the only light chips here that can be read. */
#include <errno.h>

#include "common/base/macros.h"
#include "lib/light/chip.h"
#include "lib/settings/light_keys.h"

enum {
	MODE1 = 0x00,
	MODE2 = 0x01,
	PWM0 = 0x02,
	LEDOUT = 0x08,
	SUBADR1 = 0x09,
};

#define MODE1_SLEEP 0x10 /* set at power-on */
#define MODE2_OPEN_DRAIN 0x00
#define EACH_BY_ITS_PWM 0xaa

static bool may_read(const struct light *light)
{
	return light->settings->read_back != READ_BACK_NO;
}

/*
 * DACs, clocks and sensors share its addresses. Its own four group addresses tell it from them, as
 * no driver for these modules changes them from their power-on values.
 */
static int open_chip(struct light *light)
{
	static const uint8_t group_addresses[] = { 0xe2, 0xe4, 0xe8, 0xe0 };
	int error = chip_open(light);

	for (size_t i = 0; i < ARRAY_SIZE(group_addresses) && may_read(light) && !error; i++) {
		uint8_t value;

		error = chip_read(light, (uint8_t)(SUBADR1 + i), &value);
		if (!error && value != group_addresses[i])
			error = fail(
				&light->problem, -ENODEV,
				"the chip at 0x%02x on %s does not read as a PCA9633, so it is "
				"left alone; if it is one, set read_back = no",
				light_address(light->settings), i2c_path(light->chip));
	}
	return error;
}

static int show(struct light *light, struct lighting lighting)
{
	static const unsigned int outputs[PRIMARY_COUNT] = { 2, 1, 0 };
	struct register_write writes[MAX_CHIP_OUTPUTS];
	uint8_t levels[MAX_CHIP_OUTPUTS];

	chip_levels(light, lighting, outputs, UINT8_MAX, levels);
	for (uint8_t i = 0; i < MAX_CHIP_OUTPUTS; i++)
		writes[i] = (struct register_write){ PWM0 + i, levels[i] };
	return chip_write(light, writes, ARRAY_SIZE(writes));
}

/* Clearing MODE1 wakes it, and stops it answering at 0x70, where multiplexers are. */
static int set_up(struct light *light)
{
	static const struct register_write writes[] = {
		{ MODE2, MODE2_OPEN_DRAIN },
		{ LEDOUT, EACH_BY_ITS_PWM },
		{ MODE1, 0x00 },
	};

	return chip_write(light, writes, ARRAY_SIZE(writes));
}

static int was_reset(struct light *light)
{
	uint8_t mode = 0;
	int error = may_read(light) ? chip_read(light, MODE1, &mode) : 0;

	return error ? error : (mode & MODE1_SLEEP) != 0;
}

const struct light_ops pca9633_light = {
	.abilities = chip_abilities,
	.open = open_chip,
	.show = show,
	.set_up = set_up,
	.was_reset = was_reset,
};
