/* SPDX-License-Identifier: MIT */
/* A request line and its words: bare, or in double quotes with \\, \", \n and \xHH. */
#ifndef COMMON_PROTOCOL_WORDS_H
#define COMMON_PROTOCOL_WORDS_H

#include "common/base/failure.h"
#include "common/program/buffer.h"

#define MAX_WORDS 320

struct words {
	size_t count;
	char *word[MAX_WORDS];
};

/*
 * Splits a line of `length` bytes, which a NUL follows, in place. Returns 0, EX_USAGE for bad
 * quoting, or EX_DATAERR for a NUL or too many words.
 */
int words_split(char *line, size_t length, struct words *words, struct failure *failure);

/* Adds a word to a line, after a space if one is needed, quoted so that it splits back whole. */
void words_add(struct buffer *line, const char *word);

#endif
