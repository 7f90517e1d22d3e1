/* SPDX-License-Identifier: MIT */
/* Finds two displays that ask for the same hardware, as far as their settings alone can tell. */
#ifndef LCDD_CONFIG_CLASH_H
#define LCDD_CONFIG_CLASH_H

#include "lcdd/config/config.h"
#include "lcdd/config/document.h"

/* Compares a display, made from `section`, with those before it. Returns 0 or -EINVAL. */
int clash_check(const struct config *config, const struct display_config *display,
		const struct section *section, struct failure *failure);

#endif
