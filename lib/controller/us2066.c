/* SPDX-License-Identifier: MIT */
/* The US2066 and SSD1311 OLED controllers. The set-up values are those of Newhaven's example. */
#include "lib/controller/native.h"

enum {
	/* In a function set. While it is set, the commands below take the place of others. */
	FUNCTION_EXTENDED = 0x02,

	SCAN_DIRECTIONS = 0x06,
	EXTENDED_FUNCTION_SET = 0x08,
	FOUR_LINES = 0x01,
	SELECT_REGULATOR = 0x71, /* this and the next take a data byte */
	SELECT_ROM = 0x72,
	LEAVE_OLED_SET = 0x78,
	ENTER_OLED_SET = 0x79,

	/* The OLED command set. Each takes one more instruction byte. */
	OLED_BRIGHTNESS = 0x81,
	OLED_CLOCK = 0xd5,
	OLED_PHASE_LENGTHS = 0xd9,
	OLED_SEGMENT_PINS = 0xda,
	OLED_VCOMH = 0xdb,
	OLED_GPIO = 0xdc,
};

#define REGULATOR_ON 0x5c /* for a 5 V supply */
#define ROM_C 0x08	  /* ROM A, the default, is not ASCII */
#define SEGMENTS_ALTERNATE 0x10
#define GPIO_HIGH 0x03

/* With four lines, each has 20 addresses and they start 0x20 apart. */
#define LINE_CELLS 20
#define LINE_STRIDE 0x20

/* The data sheet gives no times, so it gets the HD44780's, as the AiP31068 does. */
static void send(struct controller *controller, enum controller_register reg, unsigned int byte,
		 enum execution execution)
{
	native_write(controller, &aip31068_times, reg, (uint8_t)byte, execution);
}

static void command(struct controller *controller, unsigned int byte)
{
	send(controller, INSTRUCTION_REGISTER, byte, EXECUTE_INSTRUCTION);
}

static void extended_command(struct controller *controller, unsigned int byte, unsigned int data)
{
	command(controller, byte);
	send(controller, DATA_REGISTER, data, EXECUTE_WRITE);
}

static void oled_command(struct controller *controller, unsigned int byte, unsigned int argument)
{
	command(controller, byte);
	command(controller, argument);
}

static bool has_four_lines(const struct controller *controller, uint8_t function)
{
	return controller->bus->settings->geometry.rows > 2 && (function & FUNCTION_TWO_LINES);
}

static unsigned int slot_bits(const struct geometry *geometry)
{
	if (geometry->slots == 0)
		return 0x03;
	return geometry->slots == 6 ? 0x02 : 0x00;
}

static void start(struct controller *controller, uint8_t function)
{
	const struct settings *settings = controller->bus->settings;
	unsigned int lines = has_four_lines(controller, function) ? FOUR_LINES : 0;

	/* The first may be taken for a command's argument. Elsewhere both set a CGRAM address. */
	command(controller, LEAVE_OLED_SET);
	command(controller, LEAVE_OLED_SET);

	command(controller, function | FUNCTION_EXTENDED);
	extended_command(controller, SELECT_REGULATOR,
			 settings->supply == SUPPLY_5V ? REGULATOR_ON : 0x00);
	command(controller, EXTENDED_FUNCTION_SET | lines);
	command(controller, SCAN_DIRECTIONS);
	extended_command(controller, SELECT_ROM, ROM_C | slot_bits(&settings->geometry));

	command(controller, ENTER_OLED_SET);
	oled_command(controller, OLED_CLOCK, 0x70);
	oled_command(controller, OLED_SEGMENT_PINS,
		     settings->oled_sequential ? 0x00 : SEGMENTS_ALTERNATE);
	oled_command(controller, OLED_GPIO, settings->oled_gpio_high ? GPIO_HIGH : 0x00);
	oled_command(controller, OLED_BRIGHTNESS, controller->level);
	oled_command(controller, OLED_PHASE_LENGTHS, 0xf1);
	oled_command(controller, OLED_VCOMH, 0x40);
	command(controller, LEAVE_OLED_SET);
	command(controller, function);
}

static void adjust(struct controller *controller)
{
	command(controller, controller->shadow.function | FUNCTION_EXTENDED);
	command(controller, ENTER_OLED_SET);
	oled_command(controller, OLED_BRIGHTNESS, controller->level);
	command(controller, LEAVE_OLED_SET);
	command(controller, controller->shadow.function);
}

/* The layers above use an HD44780's addresses, where rows 3 and 4 carry on from rows 1 and 2. */
static unsigned int own_address(ram_address_t address)
{
	unsigned int position = address % SECOND_LINE;
	unsigned int line = (address & SECOND_LINE ? 1 : 0) + position / LINE_CELLS * 2;

	return SET_DDRAM | (line * LINE_STRIDE + position % LINE_CELLS);
}

static void write_byte(struct controller *controller, enum controller_register reg, uint8_t byte,
		       enum execution execution)
{
	bool translates = has_four_lines(controller, controller->shadow.function);
	bool is_address = reg == INSTRUCTION_REGISTER && byte >= SET_DDRAM;

	send(controller, reg, translates && is_address ? own_address(byte) : byte, execution);
}

/* At the end of a row, the two kinds of address counter go to different rows. */
static bool steps_elsewhere(const struct controller *controller, ram_address_t from,
			    ram_address_t to)
{
	return has_four_lines(controller, controller->shadow.function) &&
	       own_address(from) / LINE_STRIDE != own_address(to) / LINE_STRIDE;
}

const struct controller_ops us2066_ops = {
	.size = sizeof(struct native),
	.settle = native_settle,
	.start = start,
	.write = write_byte,
	.adjust = adjust,
	.steps_elsewhere = steps_elsewhere,
};
