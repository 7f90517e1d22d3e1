/* SPDX-License-Identifier: MIT */
/* LCDproc's client protocol, served over TCP onto one display's screens. */
#ifndef LCDD_LCDPROC_LCDPROC_H
#define LCDD_LCDPROC_LCDPROC_H

#include "lcdd/display/display.h"

struct lcdproc;

/* NULL if it cannot listen where the config says. */
struct lcdproc *lcdproc_new(struct loop *loop, const struct display *display,
			    const struct config *config, struct failure *failure);

/* Drops its clients and removes their screens and menus. Accepts NULL. */
void lcdproc_free(struct lcdproc *lcdproc);

#endif
