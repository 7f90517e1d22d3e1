/* SPDX-License-Identifier: MIT */
/* The inside of screens.h, for screens.c, which keeps the list, and rotation.c, which gives turns.
 */
#ifndef LCDD_SCREEN_ROTATION_H
#define LCDD_SCREEN_ROTATION_H

#include "lcdd/screen/screens.h"

struct screen {
	struct screens *screens;
	char *name;
	enum screen_origin origin;
	const struct screen_content *content;
	void *data;
	enum priority priority;
	msec_t duration;
	bool hidden;
};

/* The turn that new screens have taken from a screen. It stands until that has had a whole one. */
struct debt {
	struct screen *owed; /* NULL if there is none */
	unsigned int times;
	msec_t since;		 /* 0 until the next painting */
	struct screen *newcomer; /* came when it was overdue, and goes next */
};

struct screens {
	struct panel_size size;
	const struct charlcd_frame *frame;
	msec_t rotate;
	msec_t scroll;
	void (*changed)(void *data);
	void *data;
	key_filter_fn *key_filter;
	void *key_data;
	struct screen **list; /* in the order of their turns */
	size_t count;
	/* Each priority has its own rotation, which resumes in place after being covered. */
	struct screen *turn[PRIORITY_ALERT + 1];
	struct debt debts[PRIORITY_ALERT + 1];
	struct screen *guest; /* shown for one turn by screen_show_once(), above its priority */
	struct screen *modal;
	struct screen *showing;
	msec_t painted_at;
	msec_t turn_started;
	bool restart_turn;
};

static inline void screens_changed(const struct screens *screens)
{
	screens->changed(screens->data);
}

size_t screen_index(const struct screen *screen);

/* Call the first before a screen's priority or hiding changes, and the second after. */
void rotation_leave(struct screen *screen);
void rotation_join(struct screen *screen);

#endif
