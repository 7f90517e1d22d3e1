/* SPDX-License-Identifier: MIT */
/* "Did you mean": the nearest of some known words. */
#ifndef COMMON_BASE_SUGGEST_H
#define COMMON_BASE_SUGGEST_H

#include <stddef.h>

/* Start with { .word = misspelt }, and offer each known word. `best` is NULL if none is near. */
struct suggestion {
	const char *word;
	const char *best;
	size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *known);

#endif
