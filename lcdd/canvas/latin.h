/* SPDX-License-Identifier: MIT */
/* Transliterating a row before it is wrapped or scrolled, since that makes it longer. */
#ifndef LCDD_CANVAS_LATIN_H
#define LCDD_CANVAS_LATIN_H

#include "lcdd/canvas/cell.h"

/* The end of a line of cells. From `page` up to `start` are the rows above it on the glass. */
struct last_row {
	size_t page;
	size_t start;
	size_t width; /* if it fits that, it gives up padding to go on fitting */
};

/*
 * Puts the row's Cyrillic and Greek words in Latin letters, if the frame's panel has too few glyph
 * slots for them. Does nothing if `frame` is NULL.
 */
void latin_if_needed(struct line *line, struct last_row row, const struct charlcd_frame *frame);

#endif
