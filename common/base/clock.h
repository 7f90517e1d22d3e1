/* SPDX-License-Identifier: MIT */
/* Time, in milliseconds. */
#ifndef COMMON_BASE_CLOCK_H
#define COMMON_BASE_CLOCK_H

#include <stdint.h>

/* A span, or a moment counted from boot, which setting the date does not move. */
typedef int64_t msec_t;

#define NEVER INT64_MAX

msec_t clock_now(void);

/* The wait until a deadline, as poll() takes it. */
int clock_timeout(msec_t deadline);

/* When a span that starts at `start` ends. A span of 0 means none was given, and never ends. */
static inline msec_t clock_after(msec_t start, msec_t span)
{
	return span ? start + span : NEVER;
}

#endif
