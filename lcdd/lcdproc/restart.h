/* SPDX-License-Identifier: MIT */
/* Starts scrollers, titles, frames and tall screens again when their words change. */
#ifndef LCDD_LCDPROC_RESTART_H
#define LCDD_LCDPROC_RESTART_H

#include "lcdd/lcdproc/widgets.h"

/*
 * Moves the start of whatever has had new words since the last call to `tick`. `screen_pass` is how
 * many ticks the screen takes to scroll through all of its rows.
 */
void lp_restart_reworded(struct lp_widgets *widgets, int64_t screen_pass, int64_t tick);

#endif
