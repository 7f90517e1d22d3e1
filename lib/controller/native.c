/* SPDX-License-Identifier: MIT */
#include "lib/controller/native.h"

#include "lib/bus/link.h"

#define CONTROL_INSTRUCTIONS 0x00
#define CONTROL_DATA 0x40
#define CONTROL_ONE_INSTRUCTION 0x80 /* another control byte follows it */

/* The address and the control byte. */
#define HEADER_BYTES 2

static struct native *native_of(struct controller *controller)
{
	return (struct native *)controller;
}

void native_settle(struct controller *controller)
{
	native_of(controller)->ready_at = link_time(link_of(controller->bus)) + POWER_ON_TIME;
}

/*
 * 0x80 is both the control byte for a single instruction and the instruction to set address 0, so
 * a run of it changes nothing after a home. A clock that is too fast to stream needs no limit.
 */
static void find_limit(struct controller *controller, nsec_t busy)
{
	struct native *native = native_of(controller);
	struct link *link = link_of(controller->bus);

	if (controller->bus->error || link->knows_limit || link_byte_time(link) < busy)
		return;
	link_sleep_until(link, native->ready_at);
	link_find_limit(link, CONTROL_ONE_INSTRUCTION, CONTROL_ONE_INSTRUCTION);
	native->ready_at = link_time(link) + busy;
}

/*
 * Where the clock is slow enough, bytes follow each other in one message. Otherwise each gets a
 * message of its own, whose header is wait enough for an ordinary byte even at 400 kHz.
 */
void native_write(struct controller *controller, const struct native_times *times,
		  enum controller_register reg, uint8_t byte, enum execution execution)
{
	struct native *native = native_of(controller);
	struct link *link = link_of(controller->bus);
	bool is_long = execution == EXECUTE_CLEAR || execution == EXECUTE_HOME;
	nsec_t busy = is_long ? times->clear_or_home : times->byte;

	if (controller->bus->error)
		return;
	if (link_time(link) + link_byte_time(link) < native->ready_at) {
		link_flush(controller->bus);
		link_sleep_until(link, native->ready_at - HEADER_BYTES * link_byte_time(link));
	}
	link_put(link, reg == DATA_REGISTER ? CONTROL_DATA : CONTROL_INSTRUCTIONS, byte);
	native->ready_at = link_time(link) + settings_stretch(controller->bus->settings, busy);
	if (execution == EXECUTE_HOME)
		find_limit(controller, settings_stretch(controller->bus->settings, times->byte));
}

void native_wait(struct controller *controller, nsec_t time)
{
	native_of(controller)->ready_at += time;
}
