/* SPDX-License-Identifier: MIT */
/* The ways in which a client's bytes can be read as cells. */
#ifndef LCDD_CANVAS_CHARSET_H
#define LCDD_CANVAS_CHARSET_H

#include "lcdd/canvas/cell.h"

enum charset {
	CHARSET_TEXT,	 /* as line_add_text() reads it */
	CHARSET_LCDPROC, /* the same, but the byte FF is the block that LCDd shows for it */
	CHARSET_ROM,	 /* each byte is a code of the panel's ROM */
};

void charset_add(enum charset charset, struct line *line, const char *text);

/* How many bytes the first character of `text` has; 0 at its end. */
size_t charset_step(enum charset charset, const char *text);

#endif
