/* SPDX-License-Identifier: MIT */
/* The sideways movement of a line that is `excess` cells too wide, a cell in each `step`. */
#ifndef LCDD_SCREEN_SCROLL_H
#define LCDD_SCREEN_SCROLL_H

#include <stddef.h>

#include "common/base/clock.h"

/* How long one pass takes; 0 if there is no excess. */
msec_t scroll_time(size_t excess, msec_t step);

/* How far it has moved, if it began at `started`. Brings `*next` forward to its next move. */
size_t scroll_offset(size_t excess, msec_t step, msec_t started, msec_t now, msec_t *next);

#endif
