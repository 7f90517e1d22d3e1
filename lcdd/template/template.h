/* SPDX-License-Identifier: MIT */
/* One row with {SOURCE|FILTER} fields in it. */
#ifndef LCDD_TEMPLATE_TEMPLATE_H
#define LCDD_TEMPLATE_TEMPLATE_H

#include <stdbool.h>

#include "common/base/clock.h"
#include "common/base/failure.h"
#include "lcdd/canvas/canvas.h"
#include "lcdd/definitions/glyphs.h"
#include "lcdd/definitions/variables.h"
#include "lcdd/os/loop.h"

#define TEMPLATE_MAX_LINES 4

struct sources;
struct template;

/* Where templates get their values. `changed` says that they need rendering again. */
struct sources *sources_new(struct loop *loop, const struct variables *variables,
			    const struct glyphs *glyphs, void (*changed)(void *data), void *data);
void sources_free(struct sources *sources); /* after its templates; never waits for a reading */
void sources_variable_set(struct sources *sources, const char *name); /* for `spark` */

enum template_author {
	TEMPLATE_BY_CLIENT,
	TEMPLATE_BY_CONFIG, /* may read files */
};

/* Checks the syntax alone. Returns 0, or -EINVAL with a failure that starts "column N: ". */
int template_check(const char *text, enum template_author author, struct failure *failure);

/* NULL on the failures of template_check(), or past a limit on readings. */
struct template *template_new(struct sources *sources, const char *text,
			      enum template_author author, struct failure *failure);
void template_free(struct template *template); /* accepts NULL */

/* Fails in the same way if the template names a glyph that does not exist now. */
int template_check_glyphs(const struct template *template, struct failure *failure);

struct template_output {
	struct line lines[TEMPLATE_MAX_LINES]; /* of equal length, which may exceed the display's */
	unsigned int line_count;	       /* more than 1 only with big digits */
	msec_t next_change;		       /* or NEVER */
};

/*
 * Never blocks. `room.rows` is how many rows big digits may take. The output starts as zeros or
 * as an earlier output, and its lines are the caller's to release.
 */
void template_render(struct template *template, struct panel_size room, msec_t now,
		     struct template_output *output);

#endif
