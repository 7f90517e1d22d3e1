/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/display.h"

#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"

static bool take_key(void *data, enum charlcd_button button)
{
	const struct lp_display *display = data;

	if (button == CHARLCD_BUTTON_MENU)
		return lp_menus_open(&display->menus);
	return lp_keys_press(&display->keys, lp_ranking_visible(&display->ranking), button);
}

struct lp_display *lp_display_new(struct loop *loop, struct screens *screens, struct menus *menus,
				  enum charset charset)
{
	struct lp_display *display = xcalloc(1, sizeof(*display));

	display->loop = loop;
	display->screens = screens;
	display->charset = charset;
	lp_menus_init(&display->menus, menus, charset);
	lp_ranking_init(&display->ranking);
	screens_set_key_filter(screens, take_key, display);
	return display;
}

void lp_display_free(struct lp_display *display)
{
	screens_set_key_filter(display->screens, NULL, NULL);
	lp_menus_release(&display->menus);
	free(display->keys.list);
	free(display);
}

struct lp_client *lp_client_new(struct lp_display *display, lp_send_fn *send, void *data)
{
	struct lp_client *client = xcalloc(1, sizeof(*client));

	client->display = display;
	client->send = send;
	client->send_data = data;
	client->shared_usage = &display->usage;
	return client;
}

void lp_client_withdraw(struct lp_client *client)
{
	struct lp_screen *next = TAILQ_FIRST(&client->display->ranking.screens);

	while (next) {
		struct lp_screen *screen = next;

		next = TAILQ_NEXT(screen, link);
		if (screen->client == client)
			lp_remove_screen(screen);
	}
	lp_keys_remove(&client->display->keys, client, NULL, NULL);
	if (client->root)
		lp_remove_item(client->root);
}

void lp_client_free(struct lp_client *client)
{
	lp_client_withdraw(client);
	free(client->name);
	free(client);
}

struct lp_screen *lp_find_screen(const struct lp_client *client, const char *id)
{
	struct lp_screen *screen;

	TAILQ_FOREACH (screen, &client->display->ranking.screens, link)
		if (screen->client == client && strcmp(screen->id, id) == 0)
			break;
	return screen;
}

static void expire(void *data)
{
	lp_remove_screen(data);
}

bool lp_add_screen(struct lp_client *client, const char *id)
{
	struct lp_display *display = client->display;

	if (!lp_check_id(client, id) || !lp_charge(client, LP_SCREENS, 1))
		return false;
	lp_ranking_add(&display->ranking,
		       lp_screen_new(display->loop, display->screens, client, id, expire));
	return true;
}

void lp_remove_screen(struct lp_screen *screen)
{
	struct lp_client *client = screen->client;

	lp_refund(client, LP_SCREENS, 1);
	lp_refund(client, LP_WIDGETS, screen->widgets.count);
	lp_refund(client, LP_CHARACTERS, screen->widgets.characters);
	lp_keys_remove(&client->display->keys, client, screen, NULL);
	lp_ranking_remove(&client->display->ranking, screen);
	lp_screen_free(screen);
}
