/* SPDX-License-Identifier: MIT */
#include "lib/bus/expander.h"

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

void expander_adopt(struct bus *bus, uint16_t pins)
{
	signal_set found = expander_signals(&bus->wiring, pins);

	bus->signals = (bus->signals & LIGHT_SIGNALS) | (found & ~LIGHT_SIGNALS);
}
