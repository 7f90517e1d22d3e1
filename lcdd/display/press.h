/* SPDX-License-Identifier: MIT */
/* What the buttons do. */
#ifndef LCDD_DISPLAY_PRESS_H
#define LCDD_DISPLAY_PRESS_H

#include "lcdd/display/display.h"

/* Does the button's job, and tells the display's observers. */
void press_act(struct display *display, enum charlcd_button button);

#endif
