/* SPDX-License-Identifier: MIT */
#include "tests/unit/sim/host.h"

void host_power_on(struct sim_test_host *host, struct sim_layout layout)
{
	struct sim_wiring wiring = { 0 };

	for (int signal = 0; signal < SIM_SIGNALS; signal++)
		wiring.pins[signal] = signal <= SIM_BACKLIGHT ? signal : SIM_UNWIRED;
	*host = (struct sim_test_host){ .enable = HOST_E, .patience = 3 * SIM_MS };
	sim_panel_init(&host->panel, layout, &wiring, 190000, 0);
	host_set(host, SIM_POWER_ON_TIME, 0);
}

void host_start(struct sim_test_host *host, unsigned int columns, unsigned int rows)
{
	struct sim_layout layout = sim_layout(columns, rows);

	host_power_on(host, layout);
	host->enable = HOST_E | HOST_E2;
	host_instruct(host, rows > 1 || layout.split ? 0x38 : 0x30);
	host_instruct(host, 0x0c);
	host->enable = HOST_E;
}

void host_set(struct sim_test_host *host, sim_time delay, unsigned int pins)
{
	uint64_t driven = pins & HOST_RW ? ~(uint64_t)HOST_DATA(0xff) : UINT64_MAX;

	host->now += delay;
	sim_panel_drive(&host->panel, host->now,
			(struct sim_port){ .low = driven & ~pins, .high = driven & pins });
}

uint8_t host_pulse(struct sim_test_host *host, unsigned int pins)
{
	uint64_t levels;

	host_set(host, SIM_US, pins);
	host_set(host, SIM_US, pins | host->enable);
	levels = sim_panel_sense(&host->panel, host->now + SIM_US);
	host_set(host, SIM_US, pins);
	return (uint8_t)(levels >> SIM_D0);
}

static uint8_t exchange(struct sim_test_host *host, unsigned int pins, uint8_t byte)
{
	uint8_t seen = host_pulse(host, pins | HOST_DATA(byte));

	if (host->four_bit)
		seen = (seen & 0xf0) | host_pulse(host, pins | HOST_DATA((byte & 0x0f) << 4)) >> 4;
	host->now += host->patience;
	return seen;
}

void host_instruct(struct sim_test_host *host, uint8_t code)
{
	exchange(host, 0, code);
}

void host_write(struct sim_test_host *host, uint8_t data)
{
	exchange(host, HOST_RS, data);
}

void host_print(struct sim_test_host *host, const char *text)
{
	for (; *text; text++)
		host_write(host, (uint8_t)*text);
}

uint8_t host_read_status(struct sim_test_host *host)
{
	return exchange(host, HOST_RW, 0);
}

uint8_t host_read_data(struct sim_test_host *host)
{
	return exchange(host, HOST_RW | HOST_RS, 0);
}

const char *sim_row_text(const struct sim_panel *panel, unsigned int row)
{
	static char text[81];
	unsigned int length = 0;

	for (unsigned int column = 0; column < panel->layout.columns; column++) {
		text[column] = (char)sim_panel_cell(panel, row, column).code;
		if (text[column] != ' ')
			length = column + 1;
	}
	text[length] = '\0';
	return text;
}
