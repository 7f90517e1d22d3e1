/* SPDX-License-Identifier: MIT */
#include "lcdctl/view/pen.h"

#include "common/base/utf8.h"

/* The tens digit of the SGR codes, ECMA-48 section 8.3.117. */
enum layer {
	FOREGROUND = 3,
	BACKGROUND = 4,
};

struct pen pen_start(struct buffer *text, enum colour_depth depth)
{
	return (struct pen){ text, depth, DEFAULT_COLOUR, DEFAULT_COLOUR };
}

colour_t pen_colour(const struct pen *pen, rgb_t rgb, uint8_t of_256, uint8_t of_8)
{
	switch (pen->depth) {
	case COLOURS_TRUE:
		return (colour_t)rgb;
	case COLOURS_256:
		return of_256;
	case COLOURS_8:
		return of_8;
	default:
		return DEFAULT_COLOUR;
	}
}

static void change(struct pen *pen, enum layer layer, colour_t *current, colour_t colour)
{
	if (colour == *current)
		return;
	*current = colour;
	if (colour == DEFAULT_COLOUR)
		buffer_printf(pen->text, "\033[%d9m", layer);
	else if (pen->depth == COLOURS_8)
		buffer_printf(pen->text, "\033[%d%dm", layer, colour);
	else if (pen->depth == COLOURS_256)
		buffer_printf(pen->text, "\033[%d8;5;%dm", layer, colour);
	else
		buffer_printf(pen->text, "\033[%d8;2;%d;%d;%dm", layer, colour >> 16,
			      colour >> 8 & 0xff, colour & 0xff);
}

void pen_write(struct pen *pen, uint32_t character, colour_t foreground, colour_t background)
{
	char bytes[UTF8_MAX_BYTES];

	if (character != ' ')
		change(pen, FOREGROUND, &pen->foreground, foreground);
	change(pen, BACKGROUND, &pen->background, background);
	buffer_add(pen->text, bytes, utf8_write(character, bytes));
}

void pen_end_line(struct pen *pen)
{
	change(pen, FOREGROUND, &pen->foreground, DEFAULT_COLOUR);
	change(pen, BACKGROUND, &pen->background, DEFAULT_COLOUR);
	buffer_add_char(pen->text, '\n');
}
