/* SPDX-License-Identifier: MIT */
/* The values that `set` gives to templates. */
#ifndef LCDD_DEFINITIONS_VARIABLES_H
#define LCDD_DEFINITIONS_VARIABLES_H

#include <stddef.h>

#include "common/base/clock.h"
#include "common/base/failure.h"

struct variable {
	char *name;
	char *value;
	msec_t expires;
};

struct variables;

struct variables *variables_new(void);
void variables_free(struct variables *variables);

/* NULL if it is not set or has expired. Otherwise `*expires` says when it will, or NEVER. */
const char *variables_get(const struct variables *variables, const char *name, msec_t now,
			  msec_t *expires);

/* Returns 0, or -EINVAL for a bad name or past a limit. */
int variables_set(struct variables *variables, const char *name, const char *value, msec_t expires,
		  struct failure *failure);
void variables_unset(struct variables *variables, const char *name);

/* Drops those that have expired, and returns how many are left. */
size_t variables_prune(struct variables *variables, msec_t now);

/* In order of name, and then NULL. */
const struct variable *variables_at(const struct variables *variables, size_t index);

#endif
