/* SPDX-License-Identifier: MIT */
/*
 * Each pin map is tried with a status read. On the right one, the data pins are high while E is
 * low, and something pulls one down while E is high. Every pin that is R/W on any of the maps is
 * held high meanwhile, so a wrong guess can only read too, and leaves the glass as it is.
 */
#include "lib/bus/pinmap.h"

#include <errno.h>

#include "common/base/macros.h"

static const enum pinmap candidates[] = { PINMAP_COMMON, PINMAP_MJKDZ, PINMAP_LCDXIO };

static uint8_t pins_on(const struct expander *chip, enum pinmap pinmap, signal_set signals)
{
	struct wiring wiring;

	settings_wiring(chip->bus.settings, pinmap, &wiring);
	return (uint8_t)expander_pins(&wiring, signals);
}

static void adopt(struct bus *bus, enum pinmap pinmap)
{
	bus->pinmap = pinmap;
	settings_wiring(bus->settings, pinmap, &bus->wiring);
}

/* Leaves E low and R/W high on every map, and returns the port's value. */
static uint8_t come_to_rest(struct expander *chip)
{
	uint8_t port = expander_read(chip, NO_REGISTER);
	/* The common backlight's pin reads low even when lit. */
	uint8_t raised = pins_on(chip, PINMAP_COMMON, chip->bus.signals & LIGHT_SIGNALS) & ~port;

	port |= raised;
	for (size_t i = 0; i < ARRAY_SIZE(candidates); i++) {
		port &= (uint8_t)~pins_on(chip, candidates[i], ENABLE_SIGNALS);
		expander_put(chip, NO_REGISTER, port);
	}
	/* If it has risen, this is another board, whose light it may have put out. */
	port &= (uint8_t) ~(raised & expander_read(chip, NO_REGISTER));
	for (size_t i = 0; i < ARRAY_SIZE(candidates); i++)
		port |= pins_on(chip, candidates[i], RW_SIGNAL);
	expander_put(chip, NO_REGISTER, port);
	return port;
}

static bool reads_all_high(struct expander *chip, uint8_t port, uint8_t pins)
{
	expander_put(chip, NO_REGISTER, port);
	return (expander_read(chip, NO_REGISTER) & pins) == pins;
}

/* No status is all ones, so one of its two nibbles shows a low pin, whichever comes first. */
static bool answers(struct expander *chip, enum pinmap pinmap, uint8_t rest)
{
	uint8_t data = pins_on(chip, pinmap, DATA_SIGNALS);
	uint8_t enable = pins_on(chip, pinmap, ENABLE_SIGNALS);
	uint8_t released = (rest | data) & (uint8_t)~pins_on(chip, pinmap, RS_SIGNAL);
	bool floats = true;
	bool driven = false;

	for (int nibble = 0; nibble < 2 && floats; nibble++) {
		floats = reads_all_high(chip, released, data);
		if (floats && !reads_all_high(chip, released | enable, data))
			driven = true;
	}
	expander_put(chip, NO_REGISTER, released);
	expander_put(chip, NO_REGISTER, rest);
	return floats && driven;
}

void pinmap_detect(struct expander *chip)
{
	struct bus *bus = &chip->bus;
	uint8_t rest = come_to_rest(chip);

	expander_pause(chip, NO_REGISTER, rest, expander_time(chip) + POWER_ON_TIME);
	for (size_t i = 0; i < ARRAY_SIZE(candidates); i++) {
		if (answers(chip, candidates[i], rest) && !bus->error) {
			adopt(bus, candidates[i]);
			return;
		}
	}
	expander_flush(bus);
	if (!bus->error)
		bus->error =
			fail(bus->failure, -ENODEV,
			     "cannot tell how the backpack at %s is wired, as no panel answers "
			     "through it: R/W may be grounded, so name a pinmap, such as common",
			     bus->name);
}

/* The base of an NPN transistor drags the pin low. That of a PNP, which lights on low, does not. */
bool pinmap_correct_polarity(struct expander *chip)
{
	struct bus *bus = &chip->bus;

	if (bus->settings->pinmap != PINMAP_AUTO || bus->pinmap != PINMAP_COMMON ||
	    !(expander_read(chip, NO_REGISTER) & pins_on(chip, PINMAP_COMMON, LIGHT_SIGNALS)))
		return false;
	adopt(bus, PINMAP_LCM1602);
	return true;
}
