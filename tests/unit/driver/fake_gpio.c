/* SPDX-License-Identifier: MIT */
/* The output lines of lib/os/gpio.h, wired to the rig's panel. */
#include "tests/unit/driver/rig.h"

#include <stdlib.h>

#include "lib/os/gpio.h"

struct gpio_lines {
	size_t count;
	unsigned int offsets[SIM_SIGNALS];
	uint64_t mask;
	unsigned int node;
	bool inputs;
};

static uint64_t claimed;

__typeof__(gpio_claim_outputs) __wrap_gpio_claim_outputs;
__typeof__(gpio_release) __wrap_gpio_release;
__typeof__(gpio_set) __wrap_gpio_set;
__typeof__(gpio_get) __wrap_gpio_get;
__typeof__(gpio_make_inputs) __wrap_gpio_make_inputs;
__typeof__(gpio_make_outputs) __wrap_gpio_make_outputs;

void fake_gpio_reset(void)
{
	claimed = 0;
}

/* A thread that loses the processor on its way into a call shortens the time to its next one. */
static int enter(const struct gpio_lines *lines, struct failure *failure)
{
	int error = rig.node_missing || lines->node != rig.node ? -ENODEV : rig_next_error();

	rig.now += rig.gpio_call;
	if (rig.preempted && rig_random(8) == 0)
		rig.now += rig_random(100 * SIM_US);
	rig.transfers++;
	if (error)
		failure_set(failure, "the lines are gone (errno %d)", -error);
	return error;
}

static int drive(struct gpio_lines *lines, bool inputs, uint32_t levels, struct failure *failure)
{
	struct sim_port port = rig.panel.port;
	int error = enter(lines, failure);

	if (error)
		return error;
	lines->inputs = inputs;
	port.low &= ~lines->mask;
	port.high &= ~lines->mask;
	for (size_t i = 0; i < lines->count && !inputs; i++)
		*(levels >> i & 1 ? &port.high : &port.low) |= UINT64_C(1) << lines->offsets[i];
	sim_panel_drive(&rig.panel, rig.now, port);
	rig_pins_moved();
	return 0;
}

int __wrap_gpio_claim_outputs(const char *chip, const struct pin *pins, size_t count,
			      uint32_t levels, struct gpio_lines **lines, struct failure *failure)
{
	struct gpio_lines request = { .count = count, .node = rig.node };

	*lines = NULL;
	for (size_t i = 0; i < count; i++) {
		request.offsets[i] = pins[i].number;
		request.mask |= UINT64_C(1) << pins[i].number;
	}
	if (claimed & request.mask) {
		failure_set(failure, "a line of %s is in use", chip);
		return -EBUSY;
	}

	int error = drive(&request, false, levels, failure);

	if (error)
		return error;
	*lines = malloc(sizeof(**lines));
	if (!*lines)
		return -ENOMEM;
	**lines = request;
	claimed |= request.mask;
	rig.files++;
	rig.opens++;
	return 0;
}

/* The lines keep their levels, as on a Raspberry Pi. */
void __wrap_gpio_release(struct gpio_lines *lines)
{
	if (!lines)
		return;
	claimed &= ~lines->mask;
	rig.files--;
	free(lines);
}

int __wrap_gpio_set(struct gpio_lines *lines, uint32_t levels, struct failure *failure)
{
	assert_false(lines->inputs);
	return drive(lines, false, levels, failure);
}

int __wrap_gpio_make_inputs(struct gpio_lines *lines, struct failure *failure)
{
	return drive(lines, true, 0, failure);
}

int __wrap_gpio_make_outputs(struct gpio_lines *lines, uint32_t levels, struct failure *failure)
{
	return drive(lines, false, levels, failure);
}

int __wrap_gpio_get(struct gpio_lines *lines, uint32_t *levels, struct failure *failure)
{
	int error = enter(lines, failure);

	if (error)
		return error;

	/* Outputs read as they are driven, which is no read of the panel. */
	uint64_t port = lines->inputs ? sim_panel_sense(&rig.panel, rig.now) : rig.panel.port.high;

	*levels = 0;
	for (size_t i = 0; i < lines->count; i++)
		*levels |= (uint32_t)(port >> lines->offsets[i] & 1) << i;
	return 0;
}
