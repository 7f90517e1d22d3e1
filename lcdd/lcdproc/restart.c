/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/restart.h"

#include "common/base/macros.h"

/*
 * For a frame or a screen that holds these widgets. While some of them keep their words, it starts
 * again at most once in a pass: otherwise one that keeps changing would hide the rows below it.
 */
static void restart_container(struct lp_start *start, int64_t pass, const struct lp_widget *first,
			      const struct lp_widget *end, int64_t tick)
{
	bool has_first_words = false;
	bool has_other_words = false;
	bool has_kept_words = false;

	for (const struct lp_widget *each = first; each < end; each++) {
		has_first_words |= each->change == LP_FIRST_WORDS;
		has_other_words |= each->change == LP_OTHER_WORDS;
		has_kept_words |= each->change == LP_SAME_WORDS && each->wording != NO_WORDING &&
				  each->start.tick <= start->tick;
	}
	if (has_first_words || (has_other_words && !has_kept_words))
		*start = (struct lp_start){ .tick = tick };
	else if (has_other_words && tick >= start->undisturbed_until)
		*start = (struct lp_start){ .tick = tick, .undisturbed_until = tick + pass };
}

static int64_t pass_of(const struct lp_shape *frame)
{
	return ((int64_t)frame->height - frame->bottom + frame->y) * MAX(frame->speed, 1);
}

void lp_restart_reworded(struct lp_widgets *widgets, int64_t screen_pass, int64_t tick)
{
	struct lp_widget *list = widgets->list;

	if (!widgets->count)
		return;
	restart_container(&widgets->start, screen_pass, list, list + widgets->count, tick);
	/* A frame comes before what is in it, and so sees each change before that is cleared. */
	for (struct lp_widget *each = list; each < list + widgets->count; each++) {
		if (each->type == LP_FRAME)
			restart_container(&each->start, pass_of(&each->shape), each + 1,
					  list + lp_widgets_end_of(widgets, each), tick);
		else if (each->change != LP_SAME_WORDS)
			each->start.tick = tick;
		each->change = LP_SAME_WORDS;
	}
}
