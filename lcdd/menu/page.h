/* SPDX-License-Identifier: MIT */
/* Draws the open item of a menu, on a display of any size. */
#ifndef LCDD_MENU_PAGE_H
#define LCDD_MENU_PAGE_H

#include "lcdd/menu/navigation.h"
#include "lcdd/screen/screens.h"

/* Text that is too wide has scrolled since `started`. Returns when it next moves, or NEVER. */
msec_t page_paint(const struct navigation *navigation, const struct screens *screens,
		  struct canvas *canvas, msec_t started, msec_t now);

#endif
