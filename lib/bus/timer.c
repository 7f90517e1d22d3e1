/* SPDX-License-Identifier: MIT */
#include "lib/bus/timer.h"

#include <time.h>

/* A sleep overshoots by 50 us of timer slack and a wake-up, which would double a short wait. */
#define LONGEST_SPIN (200 * MICROSECOND)

nsec_t timer_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

void timer_wait_until(nsec_t moment)
{
	const struct timespec until = { .tv_sec = (time_t)(moment / SECOND),
					.tv_nsec = (long)(moment % SECOND) };

	for (nsec_t now = timer_now(); now < moment; now = timer_now())
		if (moment - now > LONGEST_SPIN)
			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}
