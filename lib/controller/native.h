/* SPDX-License-Identifier: MIT */
/*
 * What the controllers that speak I2C themselves have in common. A message is a control byte,
 * which stands for RS, and then any number of instructions or data bytes. They acknowledge a byte
 * even while they are busy, and a stream cannot be padded, so only time keeps bytes apart.
 */
#ifndef LIB_CONTROLLER_NATIVE_H
#define LIB_CONTROLLER_NATIVE_H

#include "lib/controller/ops.h"

struct native {
	struct controller controller;
	nsec_t ready_at; /* in bus time */
};

/* Execution times at a controller's slowest oscillator. */
struct native_times {
	nsec_t byte;
	nsec_t clear_or_home;
};

extern const struct native_times aip31068_times;

void native_settle(struct controller *controller);

/* Sends a byte once the last one has been executed. */
void native_write(struct controller *controller, const struct native_times *times,
		  enum controller_register reg, uint8_t byte, enum execution execution);

/* Holds the next byte back for this much longer. */
void native_wait(struct controller *controller, nsec_t time);

#endif
