/* SPDX-License-Identifier: MIT */
#include "lib/bus/pcf8574.h"

#include "lib/bus/pinmap.h"

static struct pcf8574 *pcf8574_of(struct bus *bus)
{
	return (struct pcf8574 *)bus;
}

/* A pin set high is only pulled up, and serves as an input. Unused pins may be R/W, so are low. */
static uint8_t port_value(const struct bus *bus, signal_set signals)
{
	if (signals & RW_SIGNAL)
		signals |= DATA_SIGNALS;
	return (uint8_t)expander_pins(&bus->wiring, bus_levels(bus, signals));
}

static void put(struct pcf8574 *pcf, signal_set signals)
{
	pcf->latch = port_value(&pcf->link.bus, signals);
	link_put(&pcf->link, NO_REGISTER, pcf->latch);
}

static void follow_polarity(struct pcf8574 *pcf, signal_set signals)
{
	if (pinmap_correct_polarity(&pcf->link))
		put(pcf, signals);
}

void pcf8574_connect(struct bus *bus, const struct link_ops *ops)
{
	struct pcf8574 *pcf = pcf8574_of(bus);

	link_connect(&pcf->link, ops);
	if (!bus->error && bus->pinmap == PINMAP_AUTO)
		pinmap_detect(&pcf->link);
	pinmap_correct_polarity(&pcf->link);
	expander_adopt(bus, link_read(&pcf->link, NO_REGISTER));
	put(pcf, bus->signals);
	follow_polarity(pcf, bus->signals);
	link_flush(bus);
}

nsec_t pcf8574_set(struct bus *bus, signal_set signals, nsec_t not_before)
{
	struct pcf8574 *pcf = pcf8574_of(bus);

	if (port_value(bus, signals) != pcf->latch) {
		link_pause(&pcf->link, NO_REGISTER, pcf->latch, not_before);
		put(pcf, signals);
	}
	if (signals & ~bus->signals & LIGHT_SIGNALS)
		follow_polarity(pcf, signals);
	return link_time(&pcf->link);
}

signal_set pcf8574_sample(struct bus *bus)
{
	return expander_signals(&bus->wiring, link_read(link_of(bus), NO_REGISTER));
}

/* Power-on sets every pin high, and between calls we hold E low. */
bool pcf8574_is_intact(struct bus *bus)
{
	return !(pcf8574_sample(bus) & ENABLE_SIGNALS);
}

static void connect_through_kernel(struct bus *bus)
{
	pcf8574_connect(bus, &kernel_link);
}

static void disconnect(struct bus *bus)
{
	kernel_link_close(link_of(bus));
}

const struct bus_ops pcf8574_bus = {
	.size = sizeof(struct pcf8574),
	.connect = connect_through_kernel,
	.disconnect = disconnect,
	.set = pcf8574_set,
	.sample = pcf8574_sample,
	.is_intact = pcf8574_is_intact,
	.flush = link_flush,
};
