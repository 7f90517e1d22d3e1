/* SPDX-License-Identifier: MIT */
/* What a client, or one of its screens, wants of the backlight. */
#ifndef LCDD_LCDPROC_LIGHT_H
#define LCDD_LCDPROC_LIGHT_H

#include "lcdd/lcdproc/motion.h"

/* All zeros is the protocol's `open`: no request either way. */
struct lp_light {
	enum {
		LP_LIGHT_OPEN,
		LP_LIGHT_ON,
		LP_LIGHT_OFF
	} state;
	bool blink;
	bool flash;
};

/* Takes on, off, toggle, blink, flash or open. False for another word, which changes nothing. */
bool lp_light_set(struct lp_light *light, const char *word);

/* The client's setting overrides the screen's. */
bool lp_light_is_dark(struct lp_light client, struct lp_light screen, struct lp_moment *moment);

#endif
