/* SPDX-License-Identifier: MIT */
/* Mishaps to a panel. Those of a bus are options of the bus. */
#include <err.h>
#include <limits.h>
#include <string.h>
#include <sysexits.h>

#include "tests/models/faults.h"
#include "tests/standin/control/commands.h"
#include "tests/standin/control/words.h"

static enum sim_fault parse_fault(const char *name)
{
	for (int fault = 0; fault < SIM_FAULT_KINDS; fault++)
		if (strcmp(name, sim_fault_name(fault)) == 0)
			return fault;
	errx(EX_USAGE, "there is no fault %s", name);
}

void command_fault(struct world *world)
{
	struct rig *rig = take_rig(world);
	const char *name = take_word("the fault");
	sim_time now = rig_advance(rig, world_now());

	if (strcmp(name, "power-loss") == 0 || strcmp(name, "plug") == 0) {
		rig_power_on(world, rig, now);
	} else if (strcmp(name, "unplug") == 0) {
		rig_power_on(world, rig, now);
		rig->unplugged = true;
		rig->panel.light = 0;
	} else if (strcmp(name, "ground-rw") == 0) {
		rig->panel.wiring.pins[SIM_RW] = SIM_UNWIRED;
		sim_panel_drive(&rig->panel, now, rig->panel.port);
	} else {
		sim_inject(&rig->panel, now, parse_fault(name), take_number("which", 0, UINT_MAX));
	}
	rig_note_changes(rig);
}
