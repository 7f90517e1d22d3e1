/* SPDX-License-Identifier: MIT */
/* The ST7032i's and ST7036i's own instructions, without icons, double height or a third row. */
#include "tests/models/native.h"

#define FOLLOWER_START_TIME (200 * SIM_MS)

bool sim_st7032_drives(const struct sim_native *chip)
{
	return chip->st7032.follower && (chip->st7032.booster || chip->module.five_volts);
}

static void set_function(struct sim_native *chip, struct sim_panel *panel, uint8_t code)
{
	chip->st7032.table = code & (chip->module.kind == SIM_ST7036 ? 0x03 : 0x01);
	if (code & 0x04)
		sim_native_forbid(chip, panel, "double height");
	if (chip->st7032.table > 1)
		sim_native_forbid(chip, panel, "an instruction table beyond the second");
}

static void take_extended(struct sim_native *chip, struct sim_panel *panel,
			  struct sim_native_byte byte)
{
	struct sim_st7032 *own = &chip->st7032;
	uint8_t code = byte.value;

	panel->controllers[0].tally.instructions++;
	switch (code >> 4) {
	case 0x1:
		if (chip->module.kind == SIM_ST7036 && (code & 0x07) != 0x04)
			sim_native_forbid(chip, panel, "a bias set that is not for two rows");
		break;
	case 0x5:
		own->booster = code & 0x04;
		own->contrast = (uint8_t)((own->contrast & 0x0f) | (code & 0x03) << 4);
		if (own->booster && chip->module.five_volts)
			sim_native_forbid(chip, panel, "the booster on a 5 V supply");
		break;
	case 0x6:
		if (!own->follower)
			own->follower_on_at = byte.time;
		own->follower = code & 0x08;
		own->gain = code & 0x07;
		break;
	case 0x7:
		own->contrast = (own->contrast & 0x30) | (code & 0x0f);
		break;
	default:
		sim_native_forbid(chip, panel,
				  "a CGRAM address in the second table, where icons are");
	}
}

bool sim_st7032_take(struct sim_native *chip, struct sim_panel *panel, struct sim_native_byte byte)
{
	const struct sim_st7032 *own = &chip->st7032;
	uint8_t code = byte.value;

	if (byte.is_data)
		return sim_native_execute(chip, panel, byte);
	if (own->table != 0 && (code >> 4 == 0x1 || code >> 6 == 0x1)) {
		take_extended(chip, panel, byte);
		return false;
	}
	if (code >> 5 == 0x1)
		set_function(chip, panel, code);
	if (code >> 2 == 0x3 && !chip->display_on && own->follower &&
	    byte.time - own->follower_on_at < FOLLOWER_START_TIME)
		sim_native_forbid(chip, panel, "display on before the drive voltage is stable");
	return sim_native_execute(chip, panel, byte);
}
