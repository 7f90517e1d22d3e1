/* SPDX-License-Identifier: MIT */
/*
 * Bytes to characters, for a whole file or for a stream that comes in pieces. It tells UTF-8,
 * UTF-16, UTF-32 and Windows-1252 apart, with or without a byte-order mark.
 */
#ifndef COMMON_BASE_TRANSCODER_H
#define COMMON_BASE_TRANSCODER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Given in place of UTF-16 or UTF-32 that stands for no character. */
#define DAMAGED_CHARACTER UINT32_MAX

struct encoding {
	size_t unit; /* bytes in a code unit; 1 is UTF-8 and Windows-1252, and 0 is not yet known */
	bool big_endian;
};

/* The caller sets the first three. When more of a stream comes, it goes after the unread bytes. */
struct transcoder {
	const char *unread;
	size_t size;
	bool ended; /* no more bytes will come */
	struct encoding encoding;
};

/*
 * Takes the next character, passing over byte-order marks and DOS's end-of-file mark. False at the
 * end, or if more bytes are needed; less than a kilobyte is then left unread.
 */
bool transcoder_next(struct transcoder *transcoder, uint32_t *character);

#endif
