/* SPDX-License-Identifier: MIT */
/* Turns rows into the lines of a display: fills in templates, wraps and clips. */
#ifndef LCDD_SCREEN_LAYOUT_H
#define LCDD_SCREEN_LAYOUT_H

#include "lcdd/canvas/canvas.h"
#include "lcdd/screen/rows.h"

/* One line of the display. It scrolls if it is wider than that. */
struct placed_line {
	size_t start; /* in the layout's cells */
	size_t length;
	struct row *row; /* NULL for a blank line */
};

struct layout {
	struct line cells;
	struct placed_line *lines;
	size_t count;
	msec_t next_change; /* of a template, or NEVER */
};

/* Also notes each row's wording. The layout points into the rows, and lasts until they change. */
void layout_rows(struct layout *layout, struct rows *rows, struct panel_size size, msec_t now);
void layout_release(struct layout *layout);

#endif
