/* SPDX-License-Identifier: MIT */
/* The way to a real expander: finding its address, and finding it again after an error. */
#include <errno.h>
#include <stdio.h>

#include "lib/bus/expander.h"

void kernel_link_close(struct expander *chip)
{
	i2c_close(chip->device);
	chip->device = NULL;
}

/* A read changes nothing, whatever chip answers. */
static int knock(struct expander *chip)
{
	uint8_t ignored;

	chip->bus.counts->transfers++;
	return i2c_read(chip->device, &ignored, chip->bus.failure);
}

static int open_address(struct expander *chip, uint8_t address)
{
	return i2c_open(chip->bus.settings->bus, address, &chip->device, chip->bus.failure);
}

/*
 * The old file is kept for as long as it holds the lock, so that nobody takes the panel during an
 * outage. If the lock can be had a second time, the node has been replaced.
 */
static int reconnect(struct expander *chip)
{
	struct bus *bus = &chip->bus;
	struct i2c_device *fresh = NULL;
	struct failure why;
	int error = knock(chip);

	if (!error)
		return 0;

	int reopened = i2c_open(bus->settings->bus, bus->address, &fresh, &why);

	if (reopened == -EBUSY && error != -ENODEV)
		return error;
	kernel_link_close(chip);
	chip->device = fresh;
	return reopened ? fail(bus->failure, reopened, "%s", why.text) : knock(chip);
}

/* An address that something else holds ends the search: that may well be this panel. */
static int search(struct expander *chip)
{
	struct bus *bus = &chip->bus;
	uint8_t addresses[MAX_ADDRESSES];
	size_t count = settings_addresses(bus->settings, addresses);
	int error = -ENXIO;

	for (size_t i = 0; i < count; i++) {
		error = open_address(chip, addresses[i]);
		if (error)
			return error;
		error = knock(chip);
		if (!error) {
			bus->address = addresses[i];
			return 0;
		}
		if (i == 1)
			failure_set(
				bus->failure,
				"no answer from 0x%02x or 0x%02x on %s (errno %d): check the wires "
				"and the power, and see what lcdd --scan finds",
				addresses[0], addresses[1], i2c_path(chip->device), -error);
		kernel_link_close(chip);
	}
	return error;
}

static int reach(struct expander *chip)
{
	if (chip->device)
		return reconnect(chip);
	if (!chip->bus.address)
		return search(chip);

	int error = open_address(chip, chip->bus.address);

	return error ? error : knock(chip);
}

static int link_connect(struct expander *chip)
{
	struct bus *bus = &chip->bus;
	int error = reach(chip);

	if (error)
		return error;
	chip->write_limit = i2c_write_limit(chip->device);
	bus->bus_speed = bus->settings->bus_speed;
	if (!bus->bus_speed)
		bus->bus_speed = i2c_clock(chip->device);
	if (!bus->bus_speed)
		bus->bus_speed = ASSUMED_BUS_SPEED;
	snprintf(bus->name, sizeof(bus->name), "0x%02x on %s", bus->address,
		 i2c_path(chip->device));
	return 0;
}

static int link_write(struct expander *chip, const uint8_t *bytes, size_t count)
{
	return i2c_write(chip->device, bytes, count, chip->bus.failure);
}

static int link_read(struct expander *chip, int reg, uint8_t *byte)
{
	if (reg == NO_REGISTER)
		return i2c_read(chip->device, byte, chip->bus.failure);
	return i2c_read_register(chip->device, (uint8_t)reg, byte, chip->bus.failure);
}

static nsec_t link_now(struct expander *chip)
{
	(void)chip;
	return timer_now();
}

static void link_wait_until(struct expander *chip, nsec_t moment)
{
	(void)chip;
	timer_wait_until(moment);
}

const struct link_ops kernel_link = {
	.connect = link_connect,
	.write = link_write,
	.read = link_read,
	.now = link_now,
	.wait_until = link_wait_until,
};
