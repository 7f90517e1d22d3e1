/* SPDX-License-Identifier: MIT */
/* Bytes to code points, less what is meant for a terminal or has no look of its own. */
#ifndef LIB_TEXT_SCANNER_H
#define LIB_TEXT_SCANNER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ZERO_WIDTH_JOINER 0x200d

struct scanner {
	const char *text;
	size_t size;
	bool after_return;
};

/*
 * The next code point, or 0 at the end. Every kind of line end is '\n', and a tab is a space.
 * The zero-width joiner is let through, because it decides where an emoji ends.
 */
uint32_t scanner_next(struct scanner *scanner);

/* Whether a number is a Unicode character, other than a control. */
bool is_showable(uint32_t character);

/* Whether the text holds a control character other than a tab. */
bool has_control(const char *text);

static inline bool is_printable_ascii(uint32_t character)
{
	return character >= ' ' && character <= '~';
}

#endif
