/* SPDX-License-Identifier: MIT */
/* The last few lines of a stream of any length, in fixed memory. */
#ifndef LCDCTL_LINES_H
#define LCDCTL_LINES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/base/transcoder.h"
#include "common/program/buffer.h"
#include "common/protocol/protocol.h"

/* All of the kept lines fit one screen's text. A longer line is cut, and ends in an ellipsis. */
#define LINE_SIZE (MAX_TEXT_BYTES / TAIL_LINES)

/* All zeros is the start of a stream. */
struct lines {
	uint64_t count; /* of finished lines, ever */
	char ring[TAIL_LINES + 1][LINE_SIZE];
	size_t length;	  /* of the unfinished line */
	bool ended_by_cr; /* a CR has just finished a line, so an LF adds nothing */
	bool cut;	  /* the rest of this line is being dropped */
	struct transcoder transcoder;
	struct buffer unread; /* what the transcoder has yet to take */
};

/*
 * LF, CRLF and CR each end a line, so that a progress meter gives a line for each step. A stream
 * cannot be refused half way, so NULs are dropped and damaged characters become U+FFFD.
 */
void lines_feed(struct lines *lines, const char *bytes, size_t size);

/* At the end of the stream, finishes a last line that has no newline. */
void lines_finish(struct lines *lines);

void lines_release(struct lines *lines);

/* Gives the kept lines after the stream's first `skipped`, oldest first. Returns how many. */
size_t lines_after(struct lines *lines, uint64_t skipped, char *kept[TAIL_LINES]);

#endif
