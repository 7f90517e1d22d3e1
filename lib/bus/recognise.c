/* SPDX-License-Identifier: MIT */
/*
 * A PCF8574 reads as the levels of its pins. On the usual backpack, whose light's pin is held low
 * by the base of an NPN transistor, and with N for any nibble:
 *
 *	power-on		0xN7	all pins are written high, so the controller drives its data
 *	the same, R/W grounded	0xf7
 *	at rest, lit or dark	0xN0, 0xN1
 *	parked by us		0xa0
 *
 * Other boards read as they were written, so 0xff from power-on if R/W is grounded. That is an idle
 * PCF8574 relay module too, and 0x00 an idle board of the other polarity, such as Sequent's.
 */
#include "lib/bus/recognise.h"

#include <string.h>

#include "common/base/macros.h"
#include "lib/bus/expander.h"
#include "lib/bus/mcp.h"
#include "lib/bus/pinmap.h"

bool reads_as_relays(uint8_t port)
{
	return port == 0 || __builtin_popcount(port) >= 7;
}

bool reads_as_one_port(const uint8_t bytes[RECOGNISE_BYTES])
{
	return memcmp(bytes, bytes + 1, RECOGNISE_BYTES - 1) == 0;
}

static enum likeness recognise_pcf8574(const struct wiring *wiring, uint8_t port)
{
	unsigned int low = ~port & 0xffU;
	unsigned int data = expander_pins(wiring, DATA_SIGNALS);
	unsigned int strobes = expander_pins(wiring, ENABLE_SIGNALS | RW_SIGNAL);
	unsigned int controls = strobes | expander_pins(wiring, RS_SIGNAL);
	unsigned int others = ~(data | controls) & 0xffU; /* the light's pin, configured or not */
	bool clamped = (low & others) && !wiring->backlight_active_low;

	if (reads_as_relays(port))
		return port != 0 && clamped ? LIKENESS_POSSIBLE : LIKENESS_NONE;
	if ((port & ~others) == expander_pins(wiring, PARKED_SIGNALS))
		return LIKENESS_PARKED;
	if (!(low & controls))
		return clamped ? LIKENESS_POWER_ON : LIKENESS_POSSIBLE;
	/* At rest, E and R/W are low. A driver that was killed may have left them anywhere. */
	return !(port & strobes) || (low & others) ? LIKENESS_POSSIBLE : LIKENESS_NONE;
}

static enum likeness recognise_any_pinmap(const struct settings *settings, uint8_t port)
{
	enum likeness best = LIKENESS_NONE;
	struct wiring wiring;

	for (size_t i = 0; i < ARRAY_SIZE(pinmap_candidates); i++) {
		settings_wiring(settings, pinmap_candidates[i], &wiring);
		best = MAX(best, recognise_pcf8574(&wiring, port));
	}
	return best;
}

/* `registers` has port B, if there is one, in the high bytes. */
static enum likeness judge_mcp(const struct wiring *wiring, const uint16_t registers[MCP_REGISTERS],
			       unsigned int all_pins)
{
	unsigned int inputs = registers[IODIR], levels = registers[GPIO];
	unsigned int data = expander_pins(wiring, DATA_SIGNALS);
	unsigned int enables = expander_pins(wiring, ENABLE_SIGNALS);
	unsigned int rs = expander_pins(wiring, RS_SIGNAL);
	unsigned int buttons = wiring->plate_buttons ? PLATE_BUTTON_PINS : 0;
	unsigned int spare = buttons ? buttons : all_pins & ~expander_pins(wiring, ~UINT32_C(0));

	if (registers[IOCON] || registers[GPINTEN] || registers[INTCON] || registers[INTF] ||
	    (registers[IPOL] & ~buttons) || (registers[OLAT] & spare))
		return LIKENESS_NONE;
	if (inputs == all_pins) {
		/* The controller pulls RS and its data up, unless a floating E has it drive them.
		 */
		bool has_panel = (levels & rs) && ((levels & data) == data || (levels & enables));
		uint8_t port = (uint8_t)(rs > 0xff ? levels >> 8 : levels);

		return has_panel && port != 0xff && !registers[OLAT] ? LIKENESS_POWER_ON
								     : LIKENESS_NONE;
	}
	if ((inputs & (rs | enables)) || ((levels ^ registers[OLAT]) & ~inputs))
		return LIKENESS_NONE;
	if (registers[GPPU] == (data | buttons))
		return LIKENESS_PARKED;
	/* Other drivers, too, make outputs of just the panel's pins. A relay board's do of all. */
	if (!spare || (inputs & spare) != spare || (registers[GPPU] & buttons) != buttons)
		return LIKENESS_NONE;
	return LIKENESS_POSSIBLE;
}

/* To set the register pointer would be to write, so the read may have begun at any register. */
static enum likeness recognise_mcp(const struct wiring *wiring, size_t ports,
				   const uint8_t bytes[RECOGNISE_BYTES])
{
	size_t count = ports * MCP_REGISTERS;
	enum likeness best = LIKENESS_NONE;

	/* Only a driver that did not exit leaves the pointer stopped. See mcp_flush(). */
	if (reads_as_one_port(bytes))
		return reads_as_relays(bytes[0]) ? LIKENESS_NONE : LIKENESS_POSSIBLE;
	if (memcmp(bytes, bytes + count, RECOGNISE_BYTES - count) != 0)
		return LIKENESS_NONE;
	for (size_t first = 0; first < count; first++) {
		uint16_t registers[MCP_REGISTERS] = { 0 };

		for (size_t i = 0; i < count; i++)
			registers[i / ports] |=
				(uint16_t)(bytes[(first + i) % count] << 8 * (i % ports));
		best = MAX(best, judge_mcp(wiring, registers, ports == 2 ? 0xffff : 0xff));
	}
	return best;
}

enum likeness recognise(const struct settings *settings, const uint8_t bytes[RECOGNISE_BYTES])
{
	struct wiring wiring;

	settings_wiring(settings, settings->pinmap, &wiring);
	if (settings->backend != BACKEND_PCF8574)
		return recognise_mcp(&wiring, settings->backend == BACKEND_MCP23017 ? 2 : 1, bytes);
	if (!reads_as_one_port(bytes))
		return LIKENESS_NONE;
	if (settings->pinmap == PINMAP_AUTO)
		return recognise_any_pinmap(settings, bytes[0]);
	/* The usual backpack never reads so. One with a FET does, but so do relays that are in use.
	 */
	if (!wiring.backlight_active_low && (bytes[0] & expander_pins(&wiring, LIGHT_SIGNALS)))
		return LIKENESS_NONE;
	return recognise_pcf8574(&wiring, bytes[0]);
}
