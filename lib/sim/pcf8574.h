/* SPDX-License-Identifier: MIT */
/* A PCF8574 in front of a panel. Its latch is the panel's port, so it has no state of its own. */
#ifndef LIB_SIM_PCF8574_H
#define LIB_SIM_PCF8574_H

#include <stddef.h>

#include "lib/sim/panel.h"

/* Powers up the backpack and its panel, with every pin high. */
void sim_pcf8574_power_on(struct sim_panel *panel, sim_time now);

/* Each is one transfer that starts at `start` on a bus of `clock` Hz, and returns its end. */
sim_time sim_pcf8574_write(struct sim_panel *panel, sim_time start, uint32_t clock,
			   const uint8_t *bytes, size_t count);
sim_time sim_pcf8574_read(struct sim_panel *panel, sim_time start, uint32_t clock, uint8_t *bytes,
			  size_t count);

/* From a transfer's start until the address and `count` more bytes are acknowledged. */
static inline sim_time sim_i2c_acknowledged(uint32_t clock, size_t count)
{
	return (1 + 9 * ((sim_time)count + 1)) * 1000 * SIM_MS / clock;
}

/* The whole transfer, which ends with one more clock for the stop. */
static inline sim_time sim_i2c_duration(uint32_t clock, size_t count)
{
	return sim_i2c_acknowledged(clock, count) + 1000 * SIM_MS / clock;
}

#endif
