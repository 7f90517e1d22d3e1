/* SPDX-License-Identifier: MIT */
/* A screen's `when` and `when_for`: a comparison that must stay true, or false, to count. */
#ifndef LCDD_SCREEN_CONDITION_H
#define LCDD_SCREEN_CONDITION_H

#include "lcdd/template/template.h"

struct condition;

/* It starts as not met. `screen` is for the log. NULL as for comparison_new(). */
struct condition *condition_new(struct sources *sources, const char *screen, const char *when,
				msec_t when_for, struct failure *failure);
void condition_free(struct condition *condition); /* accepts NULL */

/* Goes on from where `before` stood and returns true, if both have the same `when`. */
bool condition_resume(struct condition *condition, const struct condition *before);

enum condition_event {
	CONDITION_UNCHANGED,
	CONDITION_BEGAN,
	CONDITION_ENDED,
};

/* Call it whenever a source changes, and at `*next`, which it brings forward. */
enum condition_event condition_update(struct condition *condition, msec_t now, msec_t *next);

#endif
