/* SPDX-License-Identifier: MIT */
/*
 * What the I2C expanders share: a stream of port values, packed into transfers and paced by the
 * bus clock. Like the bus_ calls, these do nothing once there is an error.
 */
#ifndef LIB_BUS_EXPANDER_H
#define LIB_BUS_EXPANDER_H

#include "lib/bus/bus.h"
#include "lib/os/i2c.h"

/* For a chip that has only its port. */
#define NO_REGISTER (-1)

/* The clock to assume where nothing says: the fastest that adapters run at unasked. */
#define ASSUMED_BUS_SPEED 400000

struct expander;

/* The way to the chip: the kernel's, or the simulated one. Calls return 0 or a negative errno. */
struct link_ops {
	/* Sets write_limit, and the bus's name, address and bus_speed. */
	int (*connect)(struct expander *chip);
	int (*write)(struct expander *chip, const uint8_t *bytes, size_t count);
	int (*read)(struct expander *chip, int reg, uint8_t *byte);
	nsec_t (*now)(struct expander *chip);
	void (*wait_until)(struct expander *chip, nsec_t moment);
};

struct expander {
	struct bus bus;
	const struct link_ops *link;
	struct i2c_device *device;
	size_t write_limit;

	uint8_t queue[I2C_MAX_TRANSFER];
	size_t queued;
	int queued_register;

	nsec_t time;	   /* the bus's own clock, at the last byte queued */
	nsec_t idle_since; /* on the link's clock */
};

extern const struct link_ops kernel_link;

void kernel_link_close(struct expander *chip);

static inline struct expander *expander_of(struct bus *bus)
{
	return (struct expander *)bus;
}

void expander_connect(struct expander *chip, const struct link_ops *link);

/* Queues a value for a register, or for the port. */
void expander_put(struct expander *chip, int reg, uint8_t value);

/*
 * Sees to it that the next value put comes no sooner than `moment` on the bus's clock, by
 * sleeping or by repeating `held`, which the register holds already.
 */
void expander_pause(struct expander *chip, int reg, uint8_t held, nsec_t moment);

/* The time of the last value queued or, with none waiting, the present. */
nsec_t expander_time(struct expander *chip);

void expander_flush(struct bus *bus);

/* Sends what is queued first. Gives 0 after an error. */
uint8_t expander_read(struct expander *chip, int reg);

/* The pins that these signals are wired to, and back. Port B of an MCP23017 is the high byte. */
uint16_t expander_pins(const struct wiring *wiring, signal_set signals);
signal_set expander_signals(const struct wiring *wiring, uint16_t pins);

/* Takes the levels of `pins` as the state of every signal but the lights. */
void expander_adopt(struct expander *chip, uint16_t pins);

#endif
