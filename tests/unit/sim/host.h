/* SPDX-License-Identifier: MIT */
/* A plain, patient driver for testing the model. Bit N of its port is wired to signal N. */
#ifndef TESTS_UNIT_SIM_HOST_H
#define TESTS_UNIT_SIM_HOST_H

#include "lib/sim/panel.h"

enum {
	HOST_RS = 1 << SIM_RS,
	HOST_RW = 1 << SIM_RW,
	HOST_E = 1 << SIM_E,
	HOST_E2 = 1 << SIM_E2,
};

#define HOST_DATA(byte) ((unsigned int)(byte) << SIM_D0)

struct sim_test_host {
	struct sim_panel panel;
	sim_time now;
	bool four_bit;
	unsigned int enable; /* HOST_E or HOST_E2 */
	sim_time patience;   /* the wait after each byte */
};

/* A panel at 190 kHz, just after its power-on reset, with every pin low. */
void host_power_on(struct sim_test_host *host, struct sim_layout layout);

/* The same, then set up for its layout in 8-bit mode, with the display on. */
void host_start(struct sim_test_host *host, unsigned int columns, unsigned int rows);

/* Sets the pins after `delay`. While R/W is high, the data lines are let go. */
void host_set(struct sim_test_host *host, sim_time delay, unsigned int pins);

/* One pulse of E. Returns what was on the data lines meanwhile. */
uint8_t host_pulse(struct sim_test_host *host, unsigned int pins);

void host_instruct(struct sim_test_host *host, uint8_t code);
void host_write(struct sim_test_host *host, uint8_t data);
void host_print(struct sim_test_host *host, const char *text);
uint8_t host_read_status(struct sim_test_host *host);
uint8_t host_read_data(struct sim_test_host *host);

/* A row's codes, less trailing spaces. Valid until the next call. */
const char *sim_row_text(const struct sim_panel *panel, unsigned int row);

#endif
