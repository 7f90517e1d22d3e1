/* SPDX-License-Identifier: MIT */
/* Where a WS0010 departs from an HD44780. */
#ifndef LIB_SIM_WS0010_H
#define LIB_SIM_WS0010_H

#include "lib/sim/controller.h"

/* Sees each pulse first. Returns true if it was the last of a synchronisation, and so is spent. */
bool sim_ws0010_synchronise(struct sim_controller *controller);

/* As sim_execute_instruction(). */
sim_time sim_ws0010_execute(struct sim_controller *controller, uint8_t code);

#endif
