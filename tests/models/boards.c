/* SPDX-License-Identifier: MIT */
#include "tests/models/boards.h"

#include <string.h>

#include "common/base/macros.h"

#define NO SIM_UNWIRED

static const struct preset {
	const char *name;
	enum sim_host host;
	int rs, rw, e, data[4], backlight;
	bool active_low;
} presets[] = {
	{ "common", SIM_HOST_PCF8574, 0, 1, 2, { 4, 5, 6, 7 }, 3, false },
	{ "lcm1602", SIM_HOST_PCF8574, 0, 1, 2, { 4, 5, 6, 7 }, 3, true },
	{ "mjkdz", SIM_HOST_PCF8574, 6, 5, 4, { 0, 1, 2, 3 }, 7, true },
	{ "lcdxio", SIM_HOST_PCF8574, 4, 5, 6, { 0, 1, 2, 3 }, NO, false },
	{ "lcdproc", SIM_HOST_PCF8574, 4, 5, 6, { 0, 1, 2, 3 }, 7, true },
	{ "adafruit", SIM_HOST_MCP23008, 1, NO, 2, { 3, 4, 5, 6 }, 7, false },
	{ "adafruit-plate", SIM_HOST_MCP23017, 15, 14, 13, { 12, 11, 10, 9 }, NO, true },
	{ "gpio", SIM_HOST_GPIO, 25, NO, 24, { 23, 17, 18, 22 }, 4, false },
};

static void wire(const struct preset *preset, struct sim_wiring *wiring)
{
	for (int signal = 0; signal < SIM_SIGNALS; signal++)
		wiring->pins[signal] = NO;
	wiring->pins[SIM_RS] = preset->rs;
	wiring->pins[SIM_RW] = preset->rw;
	wiring->pins[SIM_E] = preset->e;
	memcpy(&wiring->pins[SIM_D4], preset->data, sizeof(preset->data));
	wiring->pins[SIM_BACKLIGHT] = preset->backlight;
	wiring->light_active_low = preset->active_low;
	if (preset->host == SIM_HOST_MCP23017) {
		wiring->pins[SIM_RED] = 6;
		wiring->pins[SIM_GREEN] = 7;
		wiring->pins[SIM_BLUE] = 8;
	}
}

bool sim_board_find(const char *name, struct sim_board *board)
{
	for (size_t i = 0; i < ARRAY_SIZE(presets); i++) {
		if (strcmp(presets[i].name, name) == 0) {
			board->host = presets[i].host;
			wire(&presets[i], &board->wiring);
			return true;
		}
	}
	return false;
}
