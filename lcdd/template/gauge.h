/* SPDX-License-Identifier: MIT */
/* One field of the config, such as {disk:/srv|free}, which is read and not drawn. */
#ifndef LCDD_TEMPLATE_GAUGE_H
#define LCDD_TEMPLATE_GAUGE_H

#include "lcdd/readings/figure.h"
#include "lcdd/template/template.h"

struct gauge;

/*
 * Checks the field that `text` starts with, and sets `*end` to what follows it. Returns 0, or
 * -EINVAL with a failure that starts "column N: ".
 */
int gauge_check(const char *text, const char **end, struct failure *failure);

/* Takes the field that `text` starts with. NULL on the failures of gauge_check(). */
struct gauge *gauge_new(struct sources *sources, const char *text, struct failure *failure);
void gauge_free(struct gauge *gauge); /* accepts NULL */

struct gauge_value {
	const char *text;     /* as a display would show it, or NULL if it is missing */
	struct figure figure; /* unrounded, unless the field has `round`; see figure_limit() */
	bool pending;	      /* the first true sample is on its way, so the rest means nothing */
	msec_t next_change;
};

/*
 * Never blocks. To keep the reading up, call it again at `next_change`, and whenever the sources
 * or a variable have changed. The text lasts until then.
 */
struct gauge_value gauge_read(struct gauge *gauge, msec_t now);

#endif
