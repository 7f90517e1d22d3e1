/* SPDX-License-Identifier: MIT */
/* Connects a field to where its value comes from. */
#ifndef LCDD_TEMPLATE_SOURCES_H
#define LCDD_TEMPLATE_SOURCES_H

#include "lcdd/template/value.h"

/* A field's references to its reading and history. All zeros is none. */
struct feed {
	struct reading *reading;
	struct variable_history *variable;
	const struct history *history; /* for `spark` */
};

void feed_open(struct feed *feed, struct sources *sources, const struct field *field);
void feed_close(struct feed *feed);

/* The field's value after its conversions. Its text is the caller's to release. */
struct field_value feed_read(const struct feed *feed, const struct sources *sources,
			     const struct field *field, msec_t now);

bool sources_have_glyph(const struct sources *sources, const char *name);
void sources_warn_of_glyph(const struct sources *sources, const char *name); /* if it is missing */

/* What the clients' templates need between them. */
struct demand *sources_client_demand(const struct sources *sources);

#endif
