/* SPDX-License-Identifier: MIT */
/*
 * The work of a painting is counted, so that it can be bounded however little of it shows. The unit
 * is the time to copy one cell. `make bench BENCH=repaint` shows what the limits come to.
 */
#ifndef LCDD_TEMPLATE_COST_H
#define LCDD_TEMPLATE_COST_H

#include <stddef.h>

#define FIELD_COST 64
#define TIME_COST 512 /* libc looks at the time zone's file */
#define FILTER_COST 16
#define GRAPHIC_COST 4 /* a cell of a bar, a spark or a big digit */

#define MAX_READING_COST 32768	 /* of a row's values; past it, fields are left out */
#define MAX_PAINTING_COST 150000 /* of a screen; past it, rows are left out */

/* Of turning a text into cells. MAX_TEXT_BYTES of any text are within MAX_PAINTING_COST. */
size_t cost_of_text(const char *text, size_t size);

#endif
