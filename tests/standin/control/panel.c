/* SPDX-License-Identifier: MIT */
/* Wiring up a new panel, or another board. */
#include <err.h>
#include <stdio.h>
#include <string.h>
#include <sysexits.h>

#include "tests/standin/control/commands.h"
#include "tests/standin/words.h"

/* Splits "16x2" or "0,0x40" into at most `capacity` numbers, and returns how many. */
static size_t split(const char *text, const char *separator, unsigned int *numbers, size_t capacity)
{
	char copy[64];
	char *rest = copy;
	size_t count = 0;

	snprintf(copy, sizeof(copy), "%s", text);
	while (rest && count < capacity)
		numbers[count++] = parse_number(strsep(&rest, separator), 128);
	if (rest)
		errx(EX_USAGE, "%s has too many parts", text);
	return count;
}

static struct sim_layout take_layout(void)
{
	const char *offsets = take_option("offsets", NULL);
	unsigned int numbers[4] = { 0 };
	struct sim_layout layout;

	split(take_option("size", "16x2"), "x", numbers, 2);
	if (numbers[0] == 0 || numbers[1] == 0 || numbers[1] > 4 || numbers[0] * numbers[1] > 160)
		errx(EX_USAGE, "no module has that size");
	layout = sim_layout(numbers[0], numbers[1]);
	layout.tall = strcmp(take_option("font", "5x8"), "5x10") == 0;
	layout.split &= !offsets && !layout.tall;
	for (size_t row = offsets ? split(offsets, ",", numbers, 4) : 0; row-- > 0;)
		layout.row_offsets[row] = (uint8_t)numbers[row];
	return layout;
}

static struct sim_board take_board(void)
{
	static const char *const signals[SIM_SIGNALS] = {
		"rs", "rw", "e",  "e2", "d0",	     "d1",  "d2",    "d3",
		"d4", "d5", "d6", "d7", "backlight", "red", "green", "blue",
	};
	const char *name = take_option("board", "common");
	const char *active = take_option("active", NULL);
	struct sim_board board;

	if (!sim_board_find(name, &board))
		errx(EX_USAGE, "there is no board %s", name);
	for (int signal = 0; signal < SIM_SIGNALS; signal++) {
		const char *pin = take_option(signals[signal], NULL);

		if (pin)
			board.wiring.pins[signal] = strcmp(pin, "none") == 0
							    ? SIM_UNWIRED
							    : (int)parse_number(pin, MAX_LINES);
	}
	if (active)
		board.wiring.light_active_low = strcmp(active, "low") == 0;
	return board;
}

static enum sim_make take_make(void)
{
	const char *name = take_option("controller", "hd44780");

	if (strcmp(name, "ws0010") == 0)
		return SIM_WS0010;
	if (strcmp(name, "no-cursor-shift") == 0)
		return SIM_NO_CURSOR_SHIFT;
	if (strcmp(name, "hd44780") != 0)
		errx(EX_USAGE, "there is no controller %s", name);
	return SIM_HD44780;
}

static struct peripheral *add_peripheral(struct machine *machine)
{
	struct peripheral *peripheral = machine->peripherals;

	while (peripheral->name[0])
		if (++peripheral == machine->peripherals + MAX_PERIPHERALS)
			errx(EX_USAGE, "there are too many panels");
	snprintf(peripheral->name, sizeof(peripheral->name), "%s", take_word("the name"));
	return peripheral;
}

static void add_chip(struct peripheral *peripheral, struct i2c_chip *chip, const char *name,
		     const char *address_key)
{
	const struct i2c_chip_kind *kind = i2c_chip_kind(name);

	snprintf(chip->kind, sizeof(chip->kind), "%s", name);
	chip->address = (uint8_t)take_number(address_key, kind->address, I2C_ADDRESSES);
	if (kind->configure)
		kind->configure(peripheral, chip);
}

void command_panel(struct machine *machine)
{
	struct peripheral *peripheral = add_peripheral(machine);
	struct sim_board board = take_board();
	const char *expander = board.host == SIM_HOST_PCF8574 ? "pcf8574" : "mcp";
	const char *light = take_option("light", NULL);
	uint32_t oscillator = take_number("oscillator", 190000, 1000000);
	sim_time switched_on = machine_now() - SIM_WS0010_POWER_ON_TIME;

	if (oscillator == 0)
		errx(EX_USAGE, "the oscillator must run");
	peripheral->host = board.host;
	sim_panel_init(&peripheral->panel, take_layout(), &board.wiring, oscillator, switched_on);
	sim_panel_set_make(&peripheral->panel, take_make());
	if (board.host == SIM_HOST_GPIO) {
		peripheral->parent = take_number("chip", 0, MAX_CHIPS);
	} else {
		peripheral->parent = take_number("bus", 1, MAX_BUSES);
		add_chip(peripheral, &peripheral->i2c[0], take_option("i2c", expander), "address");
	}
	if (light)
		add_chip(peripheral, &peripheral->i2c[1], light, "light-address");
	peripheral_power_on(machine, peripheral, peripheral_advance(peripheral, switched_on));
}

void command_board(struct machine *machine)
{
	struct peripheral *peripheral = add_peripheral(machine);

	peripheral->parent = take_number("bus", 1, MAX_BUSES);
	add_chip(peripheral, &peripheral->i2c[0], take_word("the kind of chip"), "address");
	peripheral_power_on(machine, peripheral, peripheral_advance(peripheral, machine_now()));
}
