/* SPDX-License-Identifier: MIT */
/* Durations as people write them: 500ms, 30s, 5m, 2h or bare seconds. */
#ifndef COMMON_BASE_DURATION_H
#define COMMON_BASE_DURATION_H

#include "common/base/clock.h"
#include "common/base/failure.h"

#define DURATION_TEXT_SIZE 24

/* Takes a duration above zero; 1.5s, 1h30m and 2 days work too. Returns 0 or -EINVAL. */
int duration_parse(const char *text, msec_t *duration, struct failure *failure);

/* Writes it exactly, in the largest unit that divides it, and returns `text`. */
const char *duration_format(msec_t duration, char text[DURATION_TEXT_SIZE]);

#endif
