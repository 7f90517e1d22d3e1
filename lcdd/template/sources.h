/* SPDX-License-Identifier: MIT */
/* Connects a field to where its value comes from. */
#ifndef LCDD_TEMPLATE_SOURCES_H
#define LCDD_TEMPLATE_SOURCES_H

#include "lcdd/template/syntax.h"

#define MAX_VARIABLE_HISTORIES 64

/* A field's references to its reading and history. All zeros is none. */
struct feed {
	struct reading *reading;
	struct variable_history *variable;
	const struct history *history; /* for `spark` */
};

/* Returns 0, or -EINVAL past a limit, with a failure that has no column. */
int feed_open(struct feed *feed, struct sources *sources, const struct field *field,
	      struct failure *failure);
void feed_close(struct feed *feed);

/* Adds the field's value to `line`, gives its number or NAN, and returns when it may change. */
msec_t feed_read(const struct feed *feed, const struct sources *sources, const struct field *field,
		 msec_t now, struct line *line, double *number);

bool sources_have_glyph(const struct sources *sources, const char *name);

#endif
