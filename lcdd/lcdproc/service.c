/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/service.h"

#include <stdlib.h>
#include <string.h>

#include "common/alloc.h"

static bool take_key(void *data, enum charlcd_button button)
{
	const struct lp_service *service = data;

	return lp_keys_press(&service->keys, lp_ranking_visible(&service->ranking), button);
}

struct lp_service *lp_service_new(struct loop *loop, struct screens *screens)
{
	struct lp_service *service = xcalloc(1, sizeof(*service));

	service->loop = loop;
	service->screens = screens;
	lp_ranking_init(&service->ranking);
	screens_set_key_filter(screens, take_key, service);
	return service;
}

void lp_service_free(struct lp_service *service)
{
	screens_set_key_filter(service->screens, NULL, NULL);
	free(service->keys.list);
	free(service);
}

struct lp_client *lp_client_new(struct lp_service *service, lp_send_fn *send, void *data)
{
	struct lp_client *client = xcalloc(1, sizeof(*client));

	client->service = service;
	client->send = send;
	client->send_data = data;
	client->shared_usage = &service->usage;
	return client;
}

void lp_client_withdraw(struct lp_client *client)
{
	struct lp_screen *next = TAILQ_FIRST(&client->service->ranking.screens);

	while (next) {
		struct lp_screen *screen = next;

		next = TAILQ_NEXT(screen, link);
		if (screen->client == client)
			lp_remove_screen(screen);
	}
	lp_keys_remove(&client->service->keys, client, NULL, NULL);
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

	TAILQ_FOREACH (screen, &client->service->ranking.screens, link)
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
	struct lp_service *service = client->service;

	if (!lp_check_id(client, id) || !lp_charge(client, LP_SCREENS, 1))
		return false;
	lp_ranking_add(&service->ranking,
		       lp_screen_new(service->loop, service->screens, client, id, expire));
	return true;
}

void lp_remove_screen(struct lp_screen *screen)
{
	struct lp_client *client = screen->client;

	lp_refund(client, LP_SCREENS, 1);
	lp_refund(client, LP_WIDGETS, screen->widgets.count);
	lp_refund(client, LP_CHARACTERS, screen->widgets.characters);
	lp_keys_remove(&client->service->keys, client, screen, NULL);
	lp_ranking_remove(&client->service->ranking, screen);
	lp_screen_free(screen);
}
