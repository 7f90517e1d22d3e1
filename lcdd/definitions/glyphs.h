/* SPDX-License-Identifier: MIT */
/* Named glyphs: the user's, and behind them the font's icons. */
#ifndef LCDD_DEFINITIONS_GLYPHS_H
#define LCDD_DEFINITIONS_GLYPHS_H

#include <stdbool.h>

#include "common/protocol/glyph.h"
#include "lcdd/canvas/cell.h"

struct named_glyph {
	char *name;
	struct glyph glyph;
};

struct glyphs;

struct glyphs *glyphs_new(void);
void glyphs_free(struct glyphs *glyphs);

bool glyphs_find(const struct glyphs *glyphs, const char *name, struct cell *cell);

/* The calls below know only the user's glyphs. */
size_t glyphs_count(const struct glyphs *glyphs);
const struct named_glyph *glyphs_at(const struct glyphs *glyphs, size_t index); /* by name */
const struct glyph *glyphs_get(const struct glyphs *glyphs, const char *name);	/* or NULL */

/* Whether a glyph of this name may be defined. Returns 0 or -EINVAL. */
int glyphs_check_name(const struct glyphs *glyphs, const char *name, struct failure *failure);

/* Defines a name that passed the check or, with NULL, deletes it. */
void glyphs_put(struct glyphs *glyphs, const char *name, const struct glyph *glyph);

#endif
