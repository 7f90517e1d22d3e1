/* SPDX-License-Identifier: MIT */
/* The real clock, as the buses use it. Tests link a clock of their own in its place. */
#ifndef LIB_BUS_TIMER_H
#define LIB_BUS_TIMER_H

#include <stdint.h>

/* A span or a moment, in nanoseconds. */
typedef int64_t nsec_t;

#define MICROSECOND INT64_C(1000)
#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)

nsec_t timer_now(void);

/* Never returns early, whatever signals arrive. */
void timer_wait_until(nsec_t moment);

#endif
