/* SPDX-License-Identifier: MIT */
/* The date and time, as seen from the clock that deadlines use. */
#ifndef LCDD_READINGS_WALLCLOCK_H
#define LCDD_READINGS_WALLCLOCK_H

#include <stdbool.h>

#include "common/base/clock.h"

#define WALLCLOCK_TEXT_SIZE 256

/* The first moment after `now` at which the time of day is a multiple of `period`. */
msec_t wallclock_next(msec_t now, msec_t period);

/* Whether the result of a strftime() format fits WALLCLOCK_TEXT_SIZE on any day. */
bool wallclock_format_fits(const char *format);

/* Writes the local time, and returns when the text may next change. */
msec_t wallclock_format(const char *format, msec_t now, char text[WALLCLOCK_TEXT_SIZE]);

#endif
