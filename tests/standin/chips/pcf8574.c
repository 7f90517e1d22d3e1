/* SPDX-License-Identifier: MIT */
/* The PCF8574 of a backpack. With transistor=fet, nothing drags the backlight's pin low. */
#include <string.h>

#include "tests/standin/machine.h"
#include "tests/standin/words.h"

struct backpack {
	bool has_fet;
};

static void configure(struct peripheral *peripheral, struct i2c_chip *chip)
{
	struct backpack *backpack = (struct backpack *)chip->state;

	(void)peripheral;
	backpack->has_fet = strcmp(take_option("transistor", "bipolar"), "fet") == 0;
}

static void power_on(struct peripheral *peripheral, struct i2c_chip *chip, sim_time now)
{
	(void)chip;
	sim_pcf8574_power_on(&peripheral->panel, now);
}

static bool receive(struct peripheral *peripheral, struct i2c_chip *chip,
		    const struct i2c_message *message)
{
	const struct backpack *backpack = (const struct backpack *)chip->state;
	struct sim_panel *panel = &peripheral->panel;

	if (!message->read) {
		sim_pcf8574_write(panel, message->start, message->clock, message->bytes,
				  message->count);
		return true;
	}
	sim_pcf8574_read(panel, message->start, message->clock, message->bytes, message->count);
	for (size_t i = 0; i < message->count && backpack->has_fet; i++)
		message->bytes[i] |=
			panel->port.pulled_up & 1U << panel->wiring.pins[SIM_BACKLIGHT];
	return true;
}

static const struct i2c_chip_kind pcf8574 = {
	.name = "pcf8574",
	.address = 0x27,
	.power_on = power_on,
	.receive = receive,
	.configure = configure,
};
I2C_CHIP_KIND(pcf8574)
