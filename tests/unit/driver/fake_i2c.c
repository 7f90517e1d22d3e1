/* SPDX-License-Identifier: MIT */
/* lib/os/i2c.h, wired to the rig's expander. */
#include "tests/unit/driver/rig.h"

#include <stdlib.h>

#include "lib/os/i2c.h"

struct i2c_device {
	uint8_t address;
	unsigned int node;
};

/* Who holds the lock on each address. A new node has none. */
static const struct i2c_device *locks[128];

__typeof__(i2c_open) __wrap_i2c_open;
__typeof__(i2c_close) __wrap_i2c_close;
__typeof__(i2c_path) __wrap_i2c_path;
__typeof__(i2c_clock) __wrap_i2c_clock;
__typeof__(i2c_write_limit) __wrap_i2c_write_limit;
__typeof__(i2c_write) __wrap_i2c_write;
__typeof__(i2c_read) __wrap_i2c_read;
__typeof__(i2c_read_register) __wrap_i2c_read_register;
__typeof__(i2c_read_bytes) __wrap_i2c_read_bytes;
__typeof__(i2c_is_usb) __wrap_i2c_is_usb;

void fake_i2c_reset(void)
{
	memset((void *)locks, 0, sizeof(locks));
}

int __wrap_i2c_open(const char *bus, uint8_t address, struct i2c_device **device,
		    struct failure *failure)
{
	*device = NULL;
	if (rig.node_missing) {
		failure_set(failure, "bus %s does not exist", bus);
		return -ENOENT;
	}
	if (address == rig.foreign_lock || (locks[address] && locks[address]->node == rig.node)) {
		failure_set(failure, "0x%02x is locked", address);
		return -EBUSY;
	}
	*device = malloc(sizeof(**device));
	if (!*device)
		return -ENOMEM;
	**device = (struct i2c_device){ address, rig.node };
	locks[address] = *device;
	rig.files++;
	rig.opens++;
	return 0;
}

void __wrap_i2c_close(struct i2c_device *device)
{
	if (!device)
		return;
	if (locks[device->address] == device)
		locks[device->address] = NULL;
	rig.files--;
	free(device);
}

const char *__wrap_i2c_path(const struct i2c_device *device)
{
	(void)device;
	return "/dev/i2c-1";
}

uint32_t __wrap_i2c_clock(const struct i2c_device *device)
{
	(void)device;
	return rig.advertised_clock;
}

size_t __wrap_i2c_write_limit(const struct i2c_device *device)
{
	(void)device;
	return rig.setup.write_limit;
}

static int address_error(const struct i2c_device *device)
{
	if (rig.node_missing || device->node != rig.node)
		return -ENODEV;
	return device->address == rig.address ? rig.absent : -EREMOTEIO;
}

static int finish(const struct i2c_device *device, sim_time start, size_t count, int error,
		  struct failure *failure)
{
	rig.now = start + sim_i2c_duration(rig.setup.clock, count);
	rig.bus_time += rig.now - start;
	rig.bytes += count;
	rig.transfers++;
	if (error)
		failure_set(failure, "no answer from 0x%02x (errno %d)", device->address, -error);
	return error;
}

/* The bytes go to the model one at a time, each at its own moment, so that tests see them all. */
static void deliver(sim_time start, const uint8_t *bytes, size_t index)
{
	uint32_t clock = rig.setup.clock;
	const uint8_t message[] = { rig.mcp.pointer, bytes[index] };

	rig.now = start + sim_i2c_acknowledged(clock, index + 1);
	if (rig.board.host == SIM_HOST_PCF8574)
		sim_pcf8574_write(&rig.panel, rig.now - sim_i2c_acknowledged(clock, 1), clock,
				  &bytes[index], 1);
	else if (index == 0)
		rig.mcp.pointer = bytes[0];
	else
		sim_mcp_write(&rig.mcp, &rig.panel, rig.now - sim_i2c_acknowledged(clock, 2), clock,
			      message, 2);
	rig_pins_moved();
}

int __wrap_i2c_write(struct i2c_device *device, const uint8_t *bytes, size_t count,
		     struct failure *failure)
{
	sim_time start = rig.now;
	int error = address_error(device);
	size_t sent = 0;

	assert_in_range(count, 1, rig.setup.write_limit);
	rig.misdirected += device->address != rig.address;
	for (; !error && sent < count && !(error = rig_next_error()); sent++)
		if (!rig.native)
			deliver(start, bytes, sent);
	if (rig.native) {
		sim_native_write(rig.native, &rig.panel, start, rig.setup.clock, bytes, sent);
		rig_pins_moved();
	}
	return finish(device, start, sent, error, failure);
}

int __wrap_i2c_read(struct i2c_device *device, uint8_t *byte, struct failure *failure)
{
	int error = address_error(device);

	if (!error)
		error = rig_next_error();
	if (!error && rig.native && !sim_native_read(rig.native, &rig.panel))
		error = -EREMOTEIO;
	if (!error && rig.board.host == SIM_HOST_PCF8574)
		sim_pcf8574_read(&rig.panel, rig.now, rig.setup.clock, byte, 1);
	else if (!error)
		sim_mcp_read(&rig.mcp, &rig.panel, rig.now, rig.setup.clock, byte, 1);
	if (!error && rig.misread)
		*byte = rig.misread(*byte);
	return finish(device, rig.now, error ? 0 : 1, error, failure);
}

/* As a write and a read, which is one clock longer than with a repeated start. */
int __wrap_i2c_read_register(struct i2c_device *device, uint8_t reg, uint8_t *byte,
			     struct failure *failure)
{
	int error = __wrap_i2c_write(device, &reg, 1, failure);

	return error ? error : __wrap_i2c_read(device, byte, failure);
}

int __wrap_i2c_read_bytes(struct i2c_device *device, uint8_t *bytes, size_t count,
			  struct failure *failure)
{
	int error = 0;

	for (size_t i = 0; i < count && !error; i++)
		error = __wrap_i2c_read(device, &bytes[i], failure);
	return error;
}

bool __wrap_i2c_is_usb(const struct i2c_device *device)
{
	(void)device;
	return false;
}
