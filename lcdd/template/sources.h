/* SPDX-License-Identifier: MIT */
/* Connects a field to where its value comes from. */
#ifndef LCDD_TEMPLATE_SOURCES_H
#define LCDD_TEMPLATE_SOURCES_H

#include "lcdd/template/value.h"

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

/* The field's value after its conversions. Its text is the caller's to release. */
struct field_value feed_read(const struct feed *feed, const struct sources *sources,
			     const struct field *field, msec_t now);

bool sources_have_glyph(const struct sources *sources, const char *name);

#endif
