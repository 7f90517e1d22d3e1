/* SPDX-License-Identifier: MIT */
/* The bus of a controller that speaks I2C itself. It has no pins, and is never read. */
#include <errno.h>

#include "lib/bus/link.h"

/* A control byte with nothing after it does nothing, but must be acknowledged. */
static bool is_intact(struct bus *bus)
{
	link_flush(bus);
	link_put(link_of(bus), NO_REGISTER, 0x00);
	link_flush(bus);
	return true;
}

static void connect_through_kernel(struct bus *bus)
{
	struct link *link = link_of(bus);

	link->write_only = true;
	link_connect(link, &kernel_link);
	if (!bus->error && link->announced_limit < 2)
		bus->error =
			fail(bus->failure, -EOPNOTSUPP,
			     "the adapter of %s cannot write two bytes at once: use another bus",
			     bus->name);
}

static void disconnect(struct bus *bus)
{
	kernel_link_close(link_of(bus));
}

const struct bus_ops native_bus = {
	.size = sizeof(struct link),
	.connect = connect_through_kernel,
	.disconnect = disconnect,
	.is_intact = is_intact,
	.flush = link_flush,
};
