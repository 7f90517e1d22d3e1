/* SPDX-License-Identifier: MIT */
/* How the known boards are wired, kept apart from the library's own table so as to check it. */
#ifndef TESTS_MODELS_BOARDS_H
#define TESTS_MODELS_BOARDS_H

#include "lib/sim/panel.h"

enum sim_host {
	SIM_HOST_PCF8574,
	SIM_HOST_MCP23008,
	SIM_HOST_MCP23017,
	SIM_HOST_GPIO,
};

struct sim_board {
	enum sim_host host;
	struct sim_wiring wiring;
};

/*
 * The names are those of `pinmap`, and also lcdproc (lcdxio with a backlight on bit 7, active low)
 * and gpio (RS 25, E 24, D4 to D7 on 23, 17, 18 and 22, backlight 4). False for any other.
 */
bool sim_board_find(const char *name, struct sim_board *board);

#endif
