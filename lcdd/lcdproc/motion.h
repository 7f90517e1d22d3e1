/* SPDX-License-Identifier: MIT */
/* Where moving things are in each frame, and the frame in which they next move. */
#ifndef LCDD_LCDPROC_MOTION_H
#define LCDD_LCDPROC_MOTION_H

#include <stdbool.h>
#include <stdint.h>

#define LP_FRAME_MS 125 /* the protocol's unit of time */
#define LP_STILL INT64_MAX

/* Each call below reads `frame`, and brings `next` forward to when its answer will differ. */
struct lp_moment {
	int64_t frame;
	int64_t next;
};

/* A positive speed is frames for each step, a negative one steps for each frame, and 0 is still. */

/* Counts from 0 to `period` less one, and starts again. */
int lp_cycle(struct lp_moment *moment, int speed, int period);

/* Goes from 0 to `last` and back, and stays `pause` steps longer at each end. */
int lp_bounce(struct lp_moment *moment, int speed, int last, int pause);

/* True in the last `length` frames of each `period`. */
bool lp_pulse(struct lp_moment *moment, int length, int period);

#endif
