/* SPDX-License-Identifier: MIT */
/* Who has asked for which key. */
#ifndef LCDD_LCDPROC_KEYS_H
#define LCDD_LCDPROC_KEYS_H

#include "lcdd/lcdproc/screen.h"

enum lp_claim {
	LP_SHARED,    /* while one of the client's screens is visible */
	LP_EXCLUSIVE, /* always */
	LP_ON_SCREEN, /* while one screen is visible, and then before all others */
};

struct lp_key {
	char *name;
	enum lp_claim claim;
	struct lp_client *client;
	const struct lp_screen *screen; /* NULL unless LP_ON_SCREEN */
};

/* All zeros is empty. */
struct lp_keys {
	struct lp_key *list;
	size_t count;
};

/* Copies the name. False, after a reply that says why, if the key cannot be had. */
bool lp_keys_add(struct lp_keys *keys, struct lp_key key);

/* Takes back one key of a client or of its screen, or all with a NULL name. False if none was. */
bool lp_keys_remove(struct lp_keys *keys, struct lp_client *client, const struct lp_screen *screen,
		    const char *name);

/*
 * Sends a press to the client with the best claim. False if none has one. `visible` may be NULL.
 * The menu button is no key.
 */
bool lp_keys_press(const struct lp_keys *keys, const struct lp_screen *visible,
		   enum charlcd_button button);

#endif
