/* SPDX-License-Identifier: MIT */
/* Mishaps to a panel. Those of a bus are options of the bus. */
#include <err.h>
#include <limits.h>
#include <string.h>
#include <sysexits.h>

#include "tests/models/faults.h"
#include "tests/standin/control/commands.h"
#include "tests/standin/words.h"

static enum sim_fault parse_fault(const char *name)
{
	for (int fault = 0; fault < SIM_FAULT_KINDS; fault++)
		if (strcmp(name, sim_fault_name(fault)) == 0)
			return fault;
	errx(EX_USAGE, "there is no fault %s", name);
}

void command_fault(struct machine *machine)
{
	struct peripheral *peripheral = take_peripheral(machine);
	const char *name = take_word("the fault");
	sim_time now = peripheral_advance(peripheral, machine_now());

	if (strcmp(name, "power-loss") == 0 || strcmp(name, "plug") == 0) {
		peripheral_power_on(machine, peripheral, now);
	} else if (strcmp(name, "unplug") == 0) {
		peripheral_power_on(machine, peripheral, now);
		peripheral->unplugged = true;
		peripheral->panel.light = 0;
	} else if (strcmp(name, "ground-rw") == 0) {
		peripheral->panel.wiring.pins[SIM_RW] = SIM_UNWIRED;
		sim_panel_drive(&peripheral->panel, now, peripheral->panel.port);
	} else {
		sim_inject(&peripheral->panel, now, parse_fault(name),
			   take_number("which", 0, UINT_MAX));
	}
	peripheral_note_changes(peripheral);
}
