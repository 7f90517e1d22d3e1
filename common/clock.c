/* SPDX-License-Identifier: MIT */
#include "common/clock.h"

#include <time.h>

msec_t clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return (msec_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
