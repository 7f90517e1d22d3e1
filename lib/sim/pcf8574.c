/* SPDX-License-Identifier: MIT */
#include "lib/sim/pcf8574.h"

/* The port is quasi-bidirectional: a 0 sinks current, and a 1 is only a weak pull-up. */
static struct sim_port port_of(uint8_t latch)
{
	return (struct sim_port){ .low = (uint8_t)~latch, .pulled_up = latch };
}

void sim_pcf8574_power_on(struct sim_panel *panel, sim_time now)
{
	sim_panel_power_on(panel, now, port_of(0xff));
}

/* The pins move as each byte is acknowledged. */
sim_time sim_pcf8574_write(struct sim_panel *panel, sim_time start, uint32_t clock,
			   const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		sim_panel_drive(panel, start + sim_i2c_acknowledged(clock, i + 1),
				port_of(bytes[i]));
	return start + sim_i2c_duration(clock, count);
}

/* The pins are sampled at the acknowledge before each byte. */
sim_time sim_pcf8574_read(struct sim_panel *panel, sim_time start, uint32_t clock, uint8_t *bytes,
			  size_t count)
{
	for (size_t i = 0; i < count; i++)
		bytes[i] = (uint8_t)sim_panel_sense(panel, start + sim_i2c_acknowledged(clock, i));
	return start + sim_i2c_duration(clock, count);
}
