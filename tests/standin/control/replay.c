/* SPDX-License-Identifier: MIT */
/* Playing back what was recorded on another kernel. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>

#include "tests/standin/control/commands.h"
#include "tests/standin/words.h"

static const char *field(char **rest)
{
	const char *text = strsep(rest, " \n");

	if (!text || !*text)
		errx(EX_DATAERR, "a line of the recording is cut short");
	return text;
}

static long long number_field(char **rest, int base, long long limit)
{
	const char *text = field(rest);
	char *end;
	long long number = strtoll(text, &end, base);

	if (*end || number < 0 || number >= limit)
		errx(EX_DATAERR, "the recording has a bad number, %s", text);
	return number;
}

/* A recording adapter takes no time on the wire, so each byte's time is added to its gap. */
static void play_byte(const struct machine *machine, struct peripheral *peripheral, uint8_t byte)
{
	uint32_t clock = machine->buses[peripheral->parent].clock;

	if (peripheral->host != SIM_HOST_PCF8574 || clock == 0)
		errx(EX_DATAERR, "%s is not behind a PCF8574 on a bus", peripheral->name);
	sim_pcf8574_write(&peripheral->panel, peripheral->time - sim_i2c_acknowledged(clock, 0),
			  clock, &byte, 1);
	peripheral->time += sim_i2c_acknowledged(clock, 1) - sim_i2c_acknowledged(clock, 0);
}

static void play_line(struct machine *machine, const struct peripheral *peripheral, char **rest)
{
	unsigned int line = (unsigned int)number_field(rest, 10, MAX_LINES);

	if (peripheral->host != SIM_HOST_GPIO)
		errx(EX_DATAERR, "%s is not on GPIO lines", peripheral->name);
	chip_drive(machine, peripheral->parent, line,
		   number_field(rest, 10, 2) ? LINE_HIGH : LINE_LOW, peripheral->time);
}

void command_replay(struct machine *machine)
{
	struct peripheral *peripheral = take_peripheral(machine);
	sim_time previous = -1;
	char line[128];

	peripheral_advance(peripheral, machine_now());
	while (fgets(line, sizeof(line), stdin)) {
		char *rest = line;
		sim_time recorded = number_field(&rest, 10, INT64_MAX / SIM_MS) * SIM_US;
		const char *kind = field(&rest);

		peripheral_advance(peripheral,
				   peripheral->time + (previous < 0 ? 0 : recorded - previous));
		previous = recorded;
		if (strcmp(kind, "i2c") == 0)
			play_byte(machine, peripheral, (uint8_t)number_field(&rest, 16, 256));
		else if (strcmp(kind, "gpio") == 0)
			play_line(machine, peripheral, &rest);
		else
			errx(EX_DATAERR, "the recording has an unknown event, %s", kind);
	}
}
