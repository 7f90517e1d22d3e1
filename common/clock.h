/* SPDX-License-Identifier: MIT */
/* Time for the two programs, in milliseconds. */
#ifndef COMMON_CLOCK_H
#define COMMON_CLOCK_H

#include <stdint.h>

/* A span, or a moment counted from boot, which setting the date does not move. */
typedef int64_t msec_t;

#define NEVER INT64_MAX

msec_t clock_now(void);

#endif
