/* SPDX-License-Identifier: MIT */
/* The screens, keys and menus of all LCDproc clients on one display. It knows nothing of sockets.
 */
#ifndef LCDD_LCDPROC_DISPLAY_H
#define LCDD_LCDPROC_DISPLAY_H

#include "lcdd/lcdproc/keys.h"
#include "lcdd/lcdproc/menus.h"
#include "lcdd/lcdproc/ranking.h"

struct lp_display {
	struct loop *loop;
	struct screens *screens;
	struct lp_ranking ranking;
	struct lp_keys keys;
	struct lp_menus menus;
	enum charset charset;
	struct lp_usage usage;
};

/* It is offered the presses outside menus until it is freed. Free its clients first. */
struct lp_display *lp_display_new(struct loop *loop, struct screens *screens, struct menus *menus,
				  enum charset charset);
void lp_display_free(struct lp_display *display);

struct lp_client *lp_client_new(struct lp_display *display, lp_send_fn *send, void *data);
void lp_client_withdraw(struct lp_client *client); /* removes all that it has added */
void lp_client_free(struct lp_client *client);

/* NULL if the client has none of that id. */
struct lp_screen *lp_find_screen(const struct lp_client *client, const char *id);

/* False, after a reply that says why, if it is over a limit. */
bool lp_add_screen(struct lp_client *client, const char *id);
void lp_remove_screen(struct lp_screen *screen);

#endif
