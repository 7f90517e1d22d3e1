/* SPDX-License-Identifier: MIT */
/* Passes the broker's messages to lcdd, and lcdd's state and button presses to the broker. */
#ifndef LCDD_MQTT_BRIDGE_H
#define LCDD_MQTT_BRIDGE_H

#include "lcdd-mqtt/options.h"

struct bridge;

/* It borrows its arguments, and `socket_option` may be NULL. Gives NULL for bad options. */
struct bridge *bridge_new(const struct mqtt_options *options, const char *socket_option,
			  struct failure *failure);
void bridge_free(struct bridge *bridge);

/* Waits up to a second for something to do, or until a signal comes, and does it. */
void bridge_step(struct bridge *bridge);

#endif
