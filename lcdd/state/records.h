/* SPDX-License-Identifier: MIT */
/*
 * The form of a state file: a line "lcdd-KIND VERSION", a line of words for each record, quoted
 * as in the protocol, and a line "end".
 */
#ifndef LCDD_STATE_RECORDS_H
#define LCDD_STATE_RECORDS_H

#include <stdbool.h>
#include <stdint.h>

#include "common/base/failure.h"
#include "common/program/buffer.h"
#include "common/protocol/words.h"

struct record_format {
	const char *kind;
	int version;
	/* Takes in one record of at least one word. Returns 0 or -EINVAL. */
	int (*read)(void *data, const struct words *record, struct failure *failure);
};

void records_begin(struct buffer *text, const struct record_format *format);
void records_end(struct buffer *text);

/* A record is written as record_start() and then its other words. */
void record_start(struct buffer *text, const char *type);
void record_add_number(struct buffer *text, int64_t number);

bool record_number(const char *word, int64_t most, int64_t *number);

/*
 * Reads every sound record of `text`, which it changes and which a NUL follows. Returns 0,
 * -EINVAL with the first damage, or -EPROTONOSUPPORT, having read none, for a newer version.
 */
int records_read(char *text, size_t length, const struct record_format *format, void *data,
		 struct failure *failure);

#endif
