/* SPDX-License-Identifier: MIT */
/* Rows of text as they were sent, before any layout. */
#ifndef LCDD_SCREEN_ROWS_H
#define LCDD_SCREEN_ROWS_H

#include <stdbool.h>

#include "common/protocol/protocol.h"
#include "lcdd/canvas/wording.h"
#include "lcdd/template/template.h"

enum row_syntax {
	ROW_LITERAL,
	ROW_CLIENT_TEMPLATE,
	ROW_CONFIG_TEMPLATE,
};

struct row_style {
	enum row_syntax syntax;
	enum align align;
	enum overflow overflow;
	msec_t expires;
};

/* How a row stood at the last painting. A row that replaces it takes this over. */
struct row_progress {
	wording_t wording;
	bool reworded;	       /* it differed from that of the painting before */
	msec_t scroll_started; /* 0 while it is not scrolling */
};

/* All zeros is a gap: a row that nobody has sent. */
struct row {
	char *text;
	struct template *template; /* NULL for literal text */
	struct row_style style;
	struct row_progress progress;
};

struct rows {
	struct row *items;
	size_t count;
};

/* Adds one row. Returns 0, or -EINVAL for a bad template or too many rows. */
int rows_add(struct rows *rows, const char *text, size_t length, struct row_style style,
	     struct sources *sources, struct failure *failure);

/* The same, with a row for each line of the text. A final line end starts no new row. */
int rows_add_lines(struct rows *rows, const char *text, struct row_style style,
		   struct sources *sources, struct failure *failure);

/* Whether the row at `index`, which may be a gap or past the end, has the very text of `row`. */
bool rows_have(const struct rows *rows, size_t index, const struct row *row);

/* Moves `row` to a place, or makes a gap there if it is NULL. */
void rows_put(struct rows *rows, size_t index, struct row *row);

/* Moves `row` to the bottom of `height` rows, pushing the others up. */
void rows_push_up(struct rows *rows, size_t height, struct row *row);

void rows_release(struct rows *rows);

#endif
