/* SPDX-License-Identifier: MIT */
/* The SN3193, also sold as IS31FL3193. It is never read, which can hang it, and never reset. */
#include "common/base/macros.h"
#include "lib/light/chip.h"

enum {
	SHUTDOWN = 0x00,
	LED_MODE = 0x02,
	CURRENT = 0x03,
	PWM1 = 0x04,
	UPDATE = 0x07, /* any write applies the levels and the enables */
	ENABLES = 0x1d,
};

#define RUNNING 0x20
#define BY_PWM 0x00
#define EVERY_OUTPUT 0x07

static const uint8_t current_codes[] = {
	[CURRENT_5_MA] = 0x08,	[CURRENT_10_MA] = 0x04, [CURRENT_17_5_MA] = 0x10,
	[CURRENT_30_MA] = 0x0c, [CURRENT_42_MA] = 0x00,
};

/* It powers up at its highest current, so every level goes with the current that it is meant for.
 */
static int show(struct light *light, struct lighting lighting)
{
	static const unsigned int outputs[PRIMARY_COUNT] = { 2, 1, 0 };
	uint8_t levels[MAX_CHIP_OUTPUTS];

	chip_levels(light, lighting, outputs, UINT8_MAX, levels);

	const struct register_write writes[] = {
		{ CURRENT, current_codes[light->settings->light.current] },
		{ PWM1, levels[0] },
		{ PWM1 + 1, levels[1] },
		{ PWM1 + 2, levels[2] },
		{ ENABLES, EVERY_OUTPUT },
		{ UPDATE, 0x00 },
	};

	return chip_write(light, writes, ARRAY_SIZE(writes));
}

static int set_up(struct light *light)
{
	static const struct register_write writes[] = {
		{ LED_MODE, BY_PWM },
		{ SHUTDOWN, RUNNING },
		{ UPDATE, 0x00 },
	};

	return chip_write(light, writes, ARRAY_SIZE(writes));
}

const struct light_ops sn3193_light = {
	.abilities = chip_abilities,
	.open = chip_open,
	.show = show,
	.set_up = set_up,
};
