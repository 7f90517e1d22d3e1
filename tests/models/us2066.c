/* SPDX-License-Identifier: MIT */
/* The US2066's extended and OLED command sets, and its four lines. Fading is left out. */
#include "tests/models/native.h"

#define LINE_CELLS 20
#define LINE_STRIDE 0x20

bool sim_us2066_drives(const struct sim_native *chip, const struct sim_panel *panel)
{
	const struct sim_native_module *module = &chip->module;
	const struct sim_us2066 *own = &chip->us2066;

	return own->scan == 2 && own->segments == (module->sequential_segments ? 0x00 : 0x10) &&
	       (own->regulator == 0x5c || !module->five_volts) &&
	       (own->gpio == 0x03 || !module->supply_on_gpio) &&
	       (own->four_lines || panel->layout.rows <= 2);
}

static void take_argument(struct sim_us2066 *own, uint8_t value)
{
	if (own->pending == 0x71)
		own->regulator = value;
	else if (own->pending == 0x72)
		own->rom = value;
	else if (own->pending == 0x81)
		own->brightness = value;
	else if (own->pending == 0xda)
		own->segments = value;
	else if (own->pending == 0xdc)
		own->gpio = value;
	own->pending = 0;
}

static void take_oled_command(struct sim_native *chip, struct sim_panel *panel, uint8_t code)
{
	if (code == 0x81 || code == 0xd5 || (code >= 0xd9 && code <= 0xdc))
		chip->us2066.pending = code;
	else if (code == 0x78)
		chip->us2066.oled_set = false;
	else
		sim_native_forbid(chip, panel, "an unknown command in the OLED set");
}

static void take_extended(struct sim_native *chip, struct sim_panel *panel, uint8_t code)
{
	struct sim_us2066 *own = &chip->us2066;

	if (code == 0x71 || code == 0x72)
		own->pending = code;
	else if (code == 0x78 || code == 0x79)
		own->oled_set = code & 0x01;
	else if (code == 0x08 || code == 0x09)
		own->four_lines = code & 0x01;
	else if (code >> 2 == 0x1)
		own->scan = code & 0x03;
	else
		sim_native_forbid(chip, panel, "an unknown command in the extended set");
}

/* The cursor goes from the end of each line to the start of the next. */
static uint8_t step(uint8_t address, bool forwards)
{
	unsigned int cell = address / LINE_STRIDE * LINE_CELLS + address % LINE_STRIDE;

	cell = (cell + (forwards ? 1 : 4 * LINE_CELLS - 1)) % (4 * LINE_CELLS);
	return (uint8_t)(cell / LINE_CELLS * LINE_STRIDE + cell % LINE_CELLS);
}

/* Keeps its own address counter, and points the HD44780's at the same cell of the glass. */
static bool execute_with_four_lines(struct sim_native *chip, struct sim_panel *panel,
				    struct sim_native_byte byte)
{
	struct sim_registers *registers = &panel->controllers[0].registers;
	struct sim_us2066 *own = &chip->us2066;
	bool is_long = sim_native_execute(chip, panel, byte);

	if (registers->in_cgram)
		return is_long;
	if (is_long)
		own->address = 0;
	else if (byte.is_data)
		own->address = step(own->address, registers->increment);
	else if (byte.value & 0x80)
		own->address = byte.value & 0x7f;
	else if (byte.value >> 3 == 0x10 >> 3)
		own->address = step(own->address, byte.value & 0x04);
	if (own->address % LINE_STRIDE >= LINE_CELLS)
		sim_native_forbid(chip, panel, "an address between two of its four lines");
	registers->address = (uint8_t)(panel->layout.row_offsets[own->address / LINE_STRIDE] +
				       own->address % LINE_STRIDE);
	return is_long;
}

bool sim_us2066_take(struct sim_native *chip, struct sim_panel *panel, struct sim_native_byte byte)
{
	struct sim_us2066 *own = &chip->us2066;
	bool is_function_set = !byte.is_data && byte.value >> 5 == 0x1;

	/* The OLED set takes its arguments as instructions, and the extended set as data. */
	if (own->pending && byte.is_data != own->oled_set) {
		take_argument(own, byte.value);
		return false;
	}
	own->pending = 0;
	if (own->extended && !byte.is_data && (own->oled_set || !is_function_set)) {
		(own->oled_set ? take_oled_command : take_extended)(chip, panel, byte.value);
		return false;
	}
	if (is_function_set) {
		own->extended = byte.value & 0x02;
		if (byte.value & 0x05)
			sim_native_forbid(chip, panel, "double height, blinking or reverse");
	}
	if (own->four_lines)
		return execute_with_four_lines(chip, panel, byte);
	return sim_native_execute(chip, panel, byte);
}
