/* SPDX-License-Identifier: MIT */
/* What the buttons do. */
#ifndef LCDD_DISPLAY_PRESS_H
#define LCDD_DISPLAY_PRESS_H

#include "lcdd/display/display.h"

/* Their names, by enum charlcd_button. */
extern const char *const button_words[];

void press_act(struct display *display, enum charlcd_button button);

#endif
