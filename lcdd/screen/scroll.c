/* SPDX-License-Identifier: MIT */
#include "lcdd/screen/scroll.h"

#include "common/base/macros.h"

/* It rests for this many steps at each end, so that both can be read. */
#define REST_STEPS 3

msec_t scroll_time(size_t excess, msec_t step)
{
	return excess ? ((msec_t)excess + 2 * REST_STEPS - 1) * step : 0;
}

size_t scroll_offset(size_t excess, msec_t step, msec_t started, msec_t now, msec_t *next)
{
	msec_t whole = scroll_time(excess, step);

	if (!whole)
		return 0;
	msec_t elapsed = (now - started) % whole;
	size_t offset = (size_t)MIN(MAX(elapsed / step - REST_STEPS + 1, 0), (msec_t)excess);
	msec_t moves = offset == excess ? whole : ((msec_t)offset + REST_STEPS) * step;

	*next = MIN(*next, now - elapsed + moves);
	return offset;
}
