/* SPDX-License-Identifier: MIT */
/* The words of an LCDproc command, and the numbers in them. */
#ifndef LCDD_LCDPROC_TOKENS_H
#define LCDD_LCDPROC_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

#define LP_MAX_TOKENS 39       /* as in LCDd */
#define LP_MAX_NUMBER 10000000 /* small enough for sums of coordinates to fit an int */

struct lp_tokens {
	size_t count;
	char *token[LP_MAX_TOKENS];
};

/* Splits a line in place. False for an open quote, a final backslash or too many tokens. */
bool lp_tokens_split(char *line, struct lp_tokens *tokens);

/* The number that a token starts with, held within LP_MAX_NUMBER of zero; 0 if there is none. */
int lp_number(const char *token);

/* Options may be written with or without their dash. */
const char *lp_undashed(const char *token);

/* The index of a token among `words`, which end in NULL, or -1. */
int lp_keyword(const char *token, const char *const *words);

#endif
