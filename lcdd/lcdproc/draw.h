/* SPDX-License-Identifier: MIT */
/* Turns widgets into cells. */
#ifndef LCDD_LCDPROC_DRAW_H
#define LCDD_LCDPROC_DRAW_H

#include "lcdd/canvas/canvas.h"
#include "lcdd/lcdproc/motion.h"
#include "lcdd/lcdproc/widgets.h"

/* Later widgets cover earlier ones. `scrolled` rows of the screen are above the display. */
void lp_draw(const struct lp_widgets *widgets, int scrolled, struct canvas *canvas,
	     struct lp_moment *moment);

#endif
