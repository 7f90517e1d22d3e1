/* SPDX-License-Identifier: MIT */
/* What the I2C expanders share: which pin of the port carries which signal. */
#ifndef LIB_BUS_EXPANDER_H
#define LIB_BUS_EXPANDER_H

#include "lib/bus/link.h"

/* The pins that these signals are wired to, and back. Port B of an MCP23017 is the high byte. */
uint16_t expander_pins(const struct wiring *wiring, signal_set signals);
signal_set expander_signals(const struct wiring *wiring, uint16_t pins);

/* Takes the levels of `pins` as the state of every signal but the lights. */
void expander_adopt(struct bus *bus, uint16_t pins);

#endif
