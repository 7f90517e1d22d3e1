/* SPDX-License-Identifier: MIT */
/* A panel's modes and counters, as lines of KEY VALUE. */
#include <err.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>

#include "tests/models/faults.h"
#include "tests/standin/control/commands.h"
#include "tests/standin/words.h"

static void print_count(FILE *out, const char *key, uint64_t count)
{
	fprintf(out, "%s %" PRIu64 "\n", key, count);
}

static void print_cursors(FILE *out, const struct sim_panel *panel)
{
	static const char *const kinds[] = { NULL, "line", "block", "both" };
	bool any = false;

	fputs("cursor", out);
	for (unsigned int row = 0; row < panel->layout.rows; row++) {
		for (unsigned int column = 0; column < panel->layout.columns; column++) {
			struct sim_cell cell = sim_panel_cell(panel, row, column);
			const char *kind = kinds[cell.line_cursor + 2 * cell.block_cursor];

			if (kind)
				fprintf(out, " %u,%u,%s", row + 1, column + 1, kind);
			any |= kind != NULL;
		}
	}
	fputs(any ? "\n" : " off\n", out);
}

static void print_modes(FILE *out, const struct sim_panel *panel)
{
	static const char *const lights[] = { "off",  "red",	 "green", "yellow",
					      "blue", "magenta", "cyan",  "on" };
	const struct sim_registers *first = &panel->controllers[0].registers;
	const struct sim_registers *last =
		&panel->controllers[panel->layout.controllers - 1].registers;

	fprintf(out, "backlight %s\n", lights[panel->light]);
	fprintf(out, "display %s\n", first->display_on || last->display_on ? "on" : "off");
	fprintf(out, "function %d-bit,%d-line,%s\n", first->eight_bit ? 8 : 4,
		first->two_lines ? 2 : 1, first->tall_font ? "5x10" : "5x8");
	if (panel->controllers[0].make == SIM_WS0010)
		fprintf(out, "oled %s,%s,table-%u\n", first->graphics ? "graphics" : "text",
			first->converter_on ? "bright" : "dim", first->font_table);
	print_cursors(out, panel);
}

static void print_tally(FILE *out, const struct sim_panel *panel)
{
	struct sim_tally tally = sim_panel_tally(panel);

	print_count(out, "breaches", sim_panel_breaches(panel));
	for (int kind = 0; kind < SIM_BREACH_KINDS; kind++)
		if (tally.breaches[kind])
			print_count(out, sim_breach_name(kind), tally.breaches[kind]);
	print_count(out, "blinks",
		    tally.clears + tally.display_offs + tally.mode_changes + panel->light_changes);
	print_count(out, "clears", tally.clears);
	print_count(out, "display-offs", tally.display_offs);
	print_count(out, "mode-changes", tally.mode_changes);
	print_count(out, "widenings", tally.widenings);
	print_count(out, "dimmings", tally.dimmings);
	print_count(out, "light-changes", panel->light_changes);
	print_count(out, "instructions", tally.instructions);
	print_count(out, "data-writes", tally.data_writes);
	print_count(out, "reads", tally.reads);
}

static void print_addresses(FILE *out, const char *key, const uint64_t counts[I2C_ADDRESSES])
{
	bool any = false;

	fputs(key, out);
	for (unsigned int address = 0; address < I2C_ADDRESSES; address++) {
		if (counts[address])
			fprintf(out, " 0x%02x", address);
		any |= counts[address] != 0;
	}
	fputs(any ? "\n" : " none\n", out);
}

static void print_bus(FILE *out, const struct bus_counts *counts)
{
	print_count(out, "bus-transfers", counts->transfers);
	print_count(out, "bus-bytes", counts->bytes);
	print_count(out, "bus-errors", counts->errors);
	print_count(out, "bus-longest", counts->longest);
	print_count(out, "bus-busy-ns", (uint64_t)counts->busy);
	print_addresses(out, "bus-written", counts->writes);
	print_addresses(out, "bus-read", counts->reads);
}

static void print_state(FILE *out, const struct machine *machine,
			const struct peripheral *peripheral)
{
	if (peripheral->panel.layout.controllers > 0) {
		print_modes(out, &peripheral->panel);
		print_tally(out, &peripheral->panel);
		print_count(out, "changed-at-ns", (uint64_t)peripheral->changed_at);
	}
	for (const struct i2c_chip *chip = peripheral->i2c; chip < peripheral->i2c + MAX_I2C_CHIPS;
	     chip++)
		if (chip->kind[0] && i2c_chip_kind(chip->kind)->print)
			i2c_chip_kind(chip->kind)->print(peripheral, chip, out);
	print_count(out, "bytes-written", peripheral->i2c[0].bytes_written);
	print_count(out, "bytes-read", peripheral->i2c[0].bytes_read);
	if (peripheral->host != SIM_HOST_GPIO)
		print_bus(out, &machine->buses[peripheral->parent].counts);
}

void command_state(struct machine *machine)
{
	print_state(stdout, machine, take_peripheral(machine));
}

void command_get(struct machine *machine)
{
	const struct peripheral *peripheral = take_peripheral(machine);
	const char *key = take_word("the key");
	char state[4096] = "";
	FILE *out = fmemopen(state, sizeof(state) - 1, "w");

	if (!out)
		err(EX_OSERR, "fmemopen");
	print_state(out, machine, peripheral);
	fclose(out);
	for (char *rest = state; rest;) {
		char *value = strsep(&rest, "\n");

		if (strcmp(strsep(&value, " "), key) == 0 && value) {
			puts(value);
			return;
		}
	}
	errx(EX_USAGE, "the state has no %s", key);
}

void command_forget(struct machine *machine)
{
	struct peripheral *peripheral = take_peripheral(machine);

	sim_forget(&peripheral->panel);
	for (size_t i = 0; i < MAX_I2C_CHIPS; i++)
		peripheral->i2c[i].bytes_written = peripheral->i2c[i].bytes_read = 0;
	if (peripheral->host != SIM_HOST_GPIO)
		machine->buses[peripheral->parent].counts = (struct bus_counts){ 0 };
}
