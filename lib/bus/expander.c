/* SPDX-License-Identifier: MIT */
#include "lib/bus/expander.h"

#define CLOCKS_PER_BYTE 9

/* Longer waits are slept, which leaves the bus free for others. */
#define LONGEST_PADDING (200 * MICROSECOND)

static nsec_t byte_time(const struct expander *chip)
{
	return CLOCKS_PER_BYTE * SECOND / chip->bus.bus_speed;
}

void expander_connect(struct expander *chip, const struct link_ops *link)
{
	chip->link = link;
	chip->queued = 0;
	chip->bus.error = link->connect(chip);
	chip->idle_since = link->now(chip);
}

nsec_t expander_time(struct expander *chip)
{
	if (chip->queued == 0) {
		nsec_t now = chip->link->now(chip);

		chip->time += now - chip->idle_since;
		chip->idle_since = now;
	}
	return chip->time;
}

void expander_flush(struct bus *bus)
{
	struct expander *chip = expander_of(bus);

	if (bus->error || chip->queued == 0)
		return;
	bus->error = chip->link->write(chip, chip->queue, chip->queued);
	bus->counts->transfers++;
	if (!bus->error)
		bus->counts->bytes += chip->queued;
	chip->queued = 0;
	chip->idle_since = chip->link->now(chip);
}

void expander_put(struct expander *chip, int reg, uint8_t value)
{
	if (chip->queued == chip->write_limit || reg != chip->queued_register)
		expander_flush(&chip->bus);
	if (chip->bus.error)
		return;
	chip->time = expander_time(chip) + byte_time(chip);
	if (chip->queued == 0 && reg != NO_REGISTER)
		chip->queue[chip->queued++] = (uint8_t)reg;
	chip->queued_register = reg;
	chip->queue[chip->queued++] = value;
}

/* How much too soon a value put now would come. */
static nsec_t haste(struct expander *chip, nsec_t moment)
{
	return chip->bus.error ? 0 : moment - expander_time(chip) - byte_time(chip);
}

void expander_pause(struct expander *chip, int reg, uint8_t held, nsec_t moment)
{
	if (haste(chip, moment) > LONGEST_PADDING) {
		expander_flush(&chip->bus);

		nsec_t rest = haste(chip, moment);

		chip->link->wait_until(chip, chip->idle_since + rest);
	}
	while (haste(chip, moment) > 0)
		expander_put(chip, reg, held);
}

uint8_t expander_read(struct expander *chip, int reg)
{
	struct bus *bus = &chip->bus;
	uint8_t byte = 0;

	expander_flush(bus);
	if (bus->error)
		return 0;
	bus->error = chip->link->read(chip, reg, &byte);
	bus->counts->transfers++;
	if (!bus->error)
		bus->counts->bytes += reg == NO_REGISTER ? 1 : 2;
	return byte;
}

static uint16_t pin_of(const struct wiring *wiring, int signal)
{
	const struct pin *pin = &wiring->pins[signal];

	return pin->kind == PIN_NUMBER ? (uint16_t)(1U << pin->number) : 0;
}

uint16_t expander_pins(const struct wiring *wiring, signal_set signals)
{
	uint16_t pins = 0;

	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		if (signals & SIGNAL_BIT(signal))
			pins |= pin_of(wiring, signal);
	return pins;
}

signal_set expander_signals(const struct wiring *wiring, uint16_t pins)
{
	signal_set signals = 0;

	for (int signal = 0; signal < SIGNAL_COUNT; signal++)
		if (pins & pin_of(wiring, signal))
			signals |= SIGNAL_BIT(signal);
	return signals;
}

void expander_adopt(struct expander *chip, uint16_t pins)
{
	struct bus *bus = &chip->bus;
	signal_set found = expander_signals(&bus->wiring, pins);

	bus->signals = (bus->signals & LIGHT_SIGNALS) | (found & ~LIGHT_SIGNALS);
}
