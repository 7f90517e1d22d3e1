/* SPDX-License-Identifier: MIT */
/* Coloured text for a terminal, with no more escape sequences than it needs. */
#ifndef LCDCTL_VIEW_PEN_H
#define LCDCTL_VIEW_PEN_H

#include "common/program/buffer.h"
#include "lcdctl/view/palette.h"

enum colour_depth {
	COLOURS_NONE,
	COLOURS_8,
	COLOURS_256,
	COLOURS_TRUE,
};

/* A terminal's own number for a colour, in the pen's depth. */
typedef int32_t colour_t;

#define DEFAULT_COLOUR (-1)

struct pen {
	struct buffer *text;
	enum colour_depth depth;
	colour_t foreground;
	colour_t background;
};

struct pen pen_start(struct buffer *text, enum colour_depth depth);

/* Picks whichever of the three the terminal can show. */
colour_t pen_colour(const struct pen *pen, rgb_t rgb, uint8_t of_256, uint8_t of_8);

void pen_write(struct pen *pen, uint32_t character, colour_t foreground, colour_t background);
void pen_end_line(struct pen *pen);

#endif
