/* SPDX-License-Identifier: MIT */
/* The date and time, as seen from the clock that deadlines use. */
#ifndef LCDD_READINGS_WALLCLOCK_H
#define LCDD_READINGS_WALLCLOCK_H

#include <locale.h>
#include <stdbool.h>

#include "common/base/clock.h"

#define WALLCLOCK_TEXT_SIZE 2048

/* The first moment after `now` at which the time of day is a multiple of `period`. */
msec_t wallclock_next(msec_t now, msec_t period);

/* The names of days and months, for freelocale(). NULL is English. 0 if it is not installed. */
locale_t wallclock_open_locale(const char *name);

/* Whether the result of a strftime() format is short enough, on any day. */
bool wallclock_format_fits(const char *format);

/* Writes the local time in UTF-8, and returns when the text may next change. */
msec_t wallclock_format(const char *format, locale_t locale, msec_t now,
			char text[WALLCLOCK_TEXT_SIZE]);

#endif
