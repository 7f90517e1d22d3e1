/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/ranking.h"

static const enum priority native_priority[] = {
	[LP_HIDDEN] = PRIORITY_LOW,  [LP_BACKGROUND] = PRIORITY_LOW,
	[LP_INFO] = PRIORITY_LOW,    [LP_FOREGROUND] = PRIORITY_NORMAL,
	[LP_ALERT] = PRIORITY_ALERT, [LP_INPUT] = PRIORITY_ALERT,
};

static bool rotates(enum lp_class class)
{
	return class == LP_INFO || class == LP_FOREGROUND;
}

void lp_ranking_init(struct lp_ranking *ranking)
{
	TAILQ_INIT(&ranking->screens);
	ranking->pinned = NULL;
}

struct lp_screen *lp_ranking_visible(const struct lp_ranking *ranking)
{
	struct lp_screen *screen;

	TAILQ_FOREACH (screen, &ranking->screens, link)
		if (screen->visible)
			break;
	return screen;
}

/* A screen of the highest class, preferring the pinned one, then the visible, then the oldest. */
static const struct lp_screen *find_leader(const struct lp_ranking *ranking)
{
	const struct lp_screen *leader =
		ranking->pinned ? ranking->pinned : lp_ranking_visible(ranking);
	const struct lp_screen *screen;

	TAILQ_FOREACH (screen, &ranking->screens, link)
		if (!leader || screen->class > leader->class)
			leader = screen;
	return leader;
}

static void place(const struct lp_screen *screen, const struct lp_screen *leader)
{
	bool has_turn = screen->class != LP_HIDDEN && screen->class == leader->class &&
			(screen == leader || rotates(screen->class));

	screen_set_priority(screen->native, native_priority[screen->class]);
	screen_set_hidden(screen->native, !has_turn);
}

static void rank(struct lp_ranking *ranking)
{
	const struct lp_screen *leader = find_leader(ranking);

	ranking->pinned = NULL;
	if (!leader)
		return;
	if (leader->class != LP_HIDDEN && !rotates(leader->class))
		ranking->pinned = leader;
	/*
	 * The first screen placed at a priority gets its turn. Placing the leader first keeps it
	 * on show when its class is lowered.
	 */
	place(leader, leader);
	for (const struct lp_screen *screen = TAILQ_FIRST(&ranking->screens); screen;
	     screen = TAILQ_NEXT(screen, link))
		place(screen, leader);
}

void lp_ranking_add(struct lp_ranking *ranking, struct lp_screen *screen)
{
	TAILQ_INSERT_TAIL(&ranking->screens, screen, link);
	rank(ranking);
}

void lp_ranking_remove(struct lp_ranking *ranking, struct lp_screen *screen)
{
	TAILQ_REMOVE(&ranking->screens, screen, link);
	if (ranking->pinned == screen)
		ranking->pinned = NULL;
	rank(ranking);
}

void lp_ranking_set_class(struct lp_ranking *ranking, struct lp_screen *screen, enum lp_class class)
{
	if (screen->class == class)
		return;
	screen->class = class;
	rank(ranking);
}
