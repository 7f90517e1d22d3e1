/* SPDX-License-Identifier: MIT */
/* The start of a user's text, short enough to leave room for the rest of a message. */
#ifndef COMMON_BASE_EXCERPT_H
#define COMMON_BASE_EXCERPT_H

#define EXCERPT_BYTES 64

struct excerpt {
	char text[EXCERPT_BYTES + sizeof("...")];
};

struct excerpt excerpt_of(const char *text);

/* Cuts between characters, and adds "..." if it does. Lasts to the end of the statement. */
#define excerpt(whole) (excerpt_of(whole).text)

#endif
