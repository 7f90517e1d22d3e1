/* SPDX-License-Identifier: MIT */
/* The unnamed chip on DFRobot's RGB module V2.0. All that is known of it is from their driver. */
#include "common/base/macros.h"
#include "lib/light/chip.h"

#define LEVEL1 0x01

static int show(struct light *light, struct lighting lighting)
{
	static const unsigned int outputs[PRIMARY_COUNT] = { 0, 1, 2 };
	uint8_t levels[MAX_CHIP_OUTPUTS];

	chip_levels(light, lighting, outputs, UINT8_MAX, levels);

	const struct register_write writes[] = {
		{ LEVEL1, levels[0] },
		{ LEVEL1 + 1, levels[1] },
		{ LEVEL1 + 2, levels[2] },
	};

	return chip_write(light, writes, ARRAY_SIZE(writes));
}

const struct light_ops dfrobot_light = {
	.abilities = chip_abilities,
	.open = chip_open,
	.show = show,
};
