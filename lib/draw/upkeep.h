/* SPDX-License-Identifier: MIT */
/* Checking and refreshing an open panel. Errors are as in panel.h. */
#ifndef LIB_DRAW_UPKEEP_H
#define LIB_DRAW_UPKEEP_H

#include "lib/draw/panel.h"

#define NEVER_DUE INT64_MAX

/* How often to do each, or 0 for never. */
struct periods {
	nsec_t check, refresh;
};

/* As charlcd_check() and charlcd_refresh(). */
int upkeep_check(struct panel *panel);
int upkeep_refresh(struct panel *panel);

/* Does one slice of the work that is due, if any is. Returns 1 after a repair. */
int upkeep_tend(struct panel *panel, struct periods periods);

/* When upkeep_tend() next has work, by timer_now(), or NEVER_DUE. */
nsec_t upkeep_due(const struct panel *panel, struct periods periods);

#endif
