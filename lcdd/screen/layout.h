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
	struct row *row;     /* NULL for a blank line */
	size_t first_window; /* in the layout's windows */
	size_t window_count;
};

/* A part of a line within which a longer text scrolls. Both are in the layout's cells. */
struct placed_window {
	size_t start;
	size_t width;
	size_t text_start;
	size_t text_length;
};

struct layout {
	const struct charlcd_frame
		*frame; /* tells which letters the panel can show; NULL for all */
	struct line cells;
	struct placed_line *lines;
	size_t count;
	struct placed_window *windows;
	size_t window_count;
	size_t cost;	    /* see lcdd/template/cost.h */
	msec_t next_change; /* of a template, or NEVER */
};

/* Also notes each row's wording. The layout points into the rows, and lasts until they change. */
void layout_rows(struct layout *layout, struct rows *rows, struct panel_size size,
		 const struct charlcd_frame *frame, msec_t now);
void layout_release(struct layout *layout);

/* By how many cells the longest text in the line's windows overflows. */
size_t layout_window_excess(const struct layout *layout, const struct placed_line *line);

/* Fills in the line's windows, each with its text moved by `offset` or as far as that goes. */
void layout_scroll_windows(struct layout *layout, const struct placed_line *line, size_t offset);

#endif
