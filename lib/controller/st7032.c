/* SPDX-License-Identifier: MIT */
/*
 * The ST7032i and the ST7036i, which differ in nothing that two rows need. They make their own
 * drive voltage, which is off after a reset: supply x gain x (contrast + 36) / 100.
 */
#include "lib/controller/native.h"

enum {
	/* In a function set. While it is set, the commands below take the place of others. */
	FUNCTION_EXTENDED = 0x01,

	BIAS_AND_OSCILLATOR = 0x14, /* 1/5 bias, and the frame rate of a reset */
	POWER_AND_HIGH_CONTRAST = 0x50,
	POWER_BOOSTER = 0x04, /* doubles the supply, and is for 3.5 V at most */
	FOLLOWER_ON = 0x68,   /* with the gain */
	LOW_CONTRAST = 0x70,
};

/* For the drive voltage to settle, in both data sheets' initialisation. */
#define FOLLOWER_START_TIME (200 * MILLISECOND)

/* 26.3 us and 1.08 ms at 380 kHz in the data sheets, here at the slowest oscillator, 350 kHz. */
static const struct native_times times = { .byte = 28600, .clear_or_home = 1180 * MICROSECOND };

static void write_byte(struct controller *controller, enum controller_register reg, uint8_t byte,
		       enum execution execution)
{
	native_write(controller, &times, reg, byte, execution);
}

static void command(struct controller *controller, unsigned int byte)
{
	write_byte(controller, INSTRUCTION_REGISTER, (uint8_t)byte, EXECUTE_INSTRUCTION);
}

static void send_contrast(struct controller *controller)
{
	const struct settings *settings = controller->bus->settings;
	unsigned int booster = settings->supply == SUPPLY_3V3 ? POWER_BOOSTER : 0;

	command(controller, LOW_CONTRAST | (settings->contrast & 0x0fU));
	command(controller, POWER_AND_HIGH_CONTRAST | booster | settings->contrast >> 4);
}

/* A refresh does not wait for the follower: that would hold up drawing for 200 ms each time. */
static void start(struct controller *controller, uint8_t function)
{
	unsigned int wide = function | FUNCTION_8_BIT;

	command(controller, wide);
	command(controller, wide | FUNCTION_EXTENDED);
	command(controller, BIAS_AND_OSCILLATOR);
	send_contrast(controller);
	command(controller, FOLLOWER_ON | controller->bus->settings->contrast_gain);
	if (controller->cold)
		native_wait(controller, FOLLOWER_START_TIME);
	command(controller, wide);
}

static void adjust(struct controller *controller)
{
	unsigned int wide = controller->shadow.function | FUNCTION_8_BIT;

	command(controller, wide | FUNCTION_EXTENDED);
	send_contrast(controller);
	command(controller, wide);
}

const struct controller_ops st7032_ops = {
	.size = sizeof(struct native),
	.settle = native_settle,
	.start = start,
	.write = write_byte,
	.adjust = adjust,
};
