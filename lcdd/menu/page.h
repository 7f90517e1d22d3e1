/* SPDX-License-Identifier: MIT */
/* Draws the open item of a menu, on a display of any size. */
#ifndef LCDD_MENU_PAGE_H
#define LCDD_MENU_PAGE_H

#include "common/base/clock.h"
#include "lcdd/canvas/canvas.h"
#include "lcdd/menu/navigation.h"

/* Text that is too wide has scrolled since `started`. Returns when it next moves, or NEVER. */
msec_t page_paint(const struct navigation *navigation, struct canvas *canvas, msec_t started,
		  msec_t step, msec_t now);

#endif
