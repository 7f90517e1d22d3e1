/* SPDX-License-Identifier: MIT */
/* Ranks LCDproc screens among themselves, by hiding those that are to get no turn. */
#ifndef LCDD_LCDPROC_RANKING_H
#define LCDD_LCDPROC_RANKING_H

#include "lcdd/lcdproc/screen.h"

TAILQ_HEAD(lp_screens, lp_screen);

struct lp_ranking {
	struct lp_screens screens;	/* oldest first */
	const struct lp_screen *pinned; /* the one shown, if its class does not rotate */
};

void lp_ranking_init(struct lp_ranking *ranking);
void lp_ranking_add(struct lp_ranking *ranking, struct lp_screen *screen);
void lp_ranking_remove(struct lp_ranking *ranking, struct lp_screen *screen);
void lp_ranking_set_class(struct lp_ranking *ranking, struct lp_screen *screen,
			  enum lp_class class);

/* The one on the display, or NULL. */
struct lp_screen *lp_ranking_visible(const struct lp_ranking *ranking);

#endif
