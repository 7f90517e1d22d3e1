/* SPDX-License-Identifier: MIT */
/* Socket activation and sd_notify(). With SYSTEMD=0, or outside a unit, these do nothing. */
#ifndef LCDD_OS_SYSTEMD_H
#define LCDD_OS_SYSTEMD_H

#include "common/base/clock.h"

/* The listening socket that systemd passed, or -1. */
int systemd_socket(void);

/* `state` is as for sd_notify(). */
void systemd_notify(const char *state);

/* How often to feed the watchdog, or 0 if there is none. */
msec_t systemd_watchdog_interval(void);

#endif
