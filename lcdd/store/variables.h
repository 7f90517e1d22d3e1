/* SPDX-License-Identifier: MIT */
/* The values that `set` gives to templates. */
#ifndef LCDD_STORE_VARIABLES_H
#define LCDD_STORE_VARIABLES_H

#include "common/clock.h"

struct variables;

/* NULL if it is not set or has expired. Otherwise `*expires` says when it will, or NEVER. */
const char *variables_get(const struct variables *variables, const char *name, msec_t now,
			  msec_t *expires);

#endif
