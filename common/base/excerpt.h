/* SPDX-License-Identifier: MIT */
/* The start of a user's text, short enough to leave room for the rest of a message. */
#ifndef COMMON_BASE_EXCERPT_H
#define COMMON_BASE_EXCERPT_H

#include <stddef.h>
#include <stdint.h>

#define EXCERPT_BYTES 64

struct excerpt {
	char text[EXCERPT_BYTES + sizeof("...")];
};

/* Of at most `size` bytes of `text`. It cuts between characters, and adds "..." if it does. */
struct excerpt excerpt_of(const char *text, size_t size);

/* For messages, in place of a precision for %s. The string lasts to the end of the statement. */
#define excerpt(whole) (excerpt_of((whole), SIZE_MAX).text)
#define excerpt_part(start, size) (excerpt_of((start), (size)).text)

#endif
