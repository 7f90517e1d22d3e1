/* SPDX-License-Identifier: MIT */
#include "common/base/clock.h"

#include <limits.h>
#include <time.h>

#include "common/base/macros.h"

msec_t clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return (msec_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int clock_timeout(msec_t deadline)
{
	if (deadline == NEVER)
		return -1;
	msec_t left = deadline - clock_now();

	return (int)MIN(MAX(left, 0), INT_MAX);
}
