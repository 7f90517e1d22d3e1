/* SPDX-License-Identifier: MIT */
/* The dots on a panel at one moment, as lcdd describes them for watch and screenshot. */
#ifndef LCDCTL_VIEW_PICTURE_H
#define LCDCTL_VIEW_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

#include "common/failure.h"
#include "common/glyph.h"

#define PICTURE_MAX_CELLS 160

enum picture_cursor {
	PICTURE_CURSOR_OFF,
	PICTURE_CURSOR_LINE,
	PICTURE_CURSOR_BLOCK,
};

struct picture {
	unsigned int columns;
	unsigned int rows;
	unsigned int cell_height;
	char backlight[16]; /* on, off or a colour */
	bool display_on;
	bool online;
	enum picture_cursor cursor;
	unsigned int cursor_row; /* from 0 */
	unsigned int cursor_column;
	uint8_t dots[PICTURE_MAX_CELLS * GLYPH_MAX_ROWS];
};

/* Reads the text of a picture's `data` line, or NULL for none. Returns 0 or EX_DATAERR. */
int picture_parse(const char *text, struct picture *picture, struct failure *failure);

/* Whether a dot is dark. `blink` is the half of the time in which a block cursor fills its cell. */
bool picture_dot(const struct picture *picture, unsigned int row, unsigned int column,
		 unsigned int x, unsigned int y, bool blink);

#endif
