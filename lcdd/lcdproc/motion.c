/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/motion.h"

#include "common/base/macros.h"

static void moves_at(struct lp_moment *moment, int64_t tick)
{
	moment->next = MIN(moment->next, tick);
}

int lp_cycle(struct lp_moment *moment, int speed, int period)
{
	if (speed == 0 || period <= 1)
		return 0;
	int ticks = MAX(speed, 1);
	int stride = MAX(-speed, 1) % period;
	int64_t step = (moment->tick - moment->start) / ticks;

	if (stride)
		moves_at(moment, moment->start + (step + 1) * ticks);
	return (int)(step % period * stride % period);
}

int lp_bounce(struct lp_moment *moment, int speed, int last, int pause)
{
	if (speed == 0 || last <= 0)
		return 0;
	int ticks = MAX(speed, 1);
	int stride = MAX(-speed, 1);
	int strides = (last + stride - 1) / stride;
	int64_t step = (moment->tick - moment->start) / ticks;
	int64_t leg = pause + strides; /* the steps of one way: first the pause, then the moves */
	int64_t moved = step % leg - pause;
	bool returning = step / leg % 2;

	moves_at(moment, moment->start + (step + 1 + MAX(-moved, 0)) * ticks);
	moved = MAX(moved, 0);
	return (int)MIN((returning ? strides - moved : moved) * stride, last);
}

bool lp_pulse(struct lp_moment *moment, int length, int period)
{
	int64_t start = moment->tick - moment->tick % period;
	bool on = moment->tick >= start + period - length;

	moves_at(moment, start + period - (on ? 0 : length));
	return on;
}
