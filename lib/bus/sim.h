/* SPDX-License-Identifier: MIT */
/* The `sim` backend: a PCF8574's byte stream, sent to the model on a clock of its own. */
#ifndef LIB_BUS_SIM_H
#define LIB_BUS_SIM_H

#include "lib/bus/bus.h"
#include "lib/sim/panel.h"

/* The model behind a bus that has been connected, or NULL. */
const struct sim_panel *sim_bus_panel(const struct bus *bus);

#endif
