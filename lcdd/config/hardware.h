/* SPDX-License-Identifier: MIT */
/* The keys of a [display] that the library understands. */
#ifndef LCDD_CONFIG_HARDWARE_H
#define LCDD_CONFIG_HARDWARE_H

#include "lcdd/config/config.h"
#include "lcdd/config/document.h"

/* A validated handle, or NULL. `simulate` and `sim_size` are as in struct config_source. */
struct charlcd *hardware_new(const struct section *section, bool simulate, const char *sim_size,
			     struct failure *failure);

#endif
