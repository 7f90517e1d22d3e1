/* SPDX-License-Identifier: MIT */
/* What lcdd and systemd tell each other. With SYSTEMD=0, or outside a unit, it is nothing. */
#ifndef LCDD_SERVICE_H
#define LCDD_SERVICE_H

#include "common/clock.h"

/* The listening socket that systemd passed, or -1. */
int service_socket(void);

/* `state` is as for sd_notify(). */
void service_notify(const char *state);

/* How often to feed the watchdog, or 0 if there is none. */
msec_t service_watchdog_interval(void);

#endif
