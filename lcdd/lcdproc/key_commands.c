/* SPDX-License-Identifier: MIT */
/* The commands that reserve keys, for a client or for one screen. */
#include <string.h>

#include "lcdd/lcdproc/commands.h"

static struct lp_keys *keys_of(const struct lp_call *call)
{
	return &call->client->display->keys;
}

/* A huh? for each key that is refused, and then success in any case. */
void lp_client_add_key(const struct lp_call *call)
{
	const char *flag = call->argument[0][0] == '-' ? call->argument[0] : NULL;
	struct lp_key key = { .claim = LP_SHARED, .client = call->client };

	if (flag && strcmp(flag, "-exclusively") == 0)
		key.claim = LP_EXCLUSIVE;
	else if (flag && strcmp(flag, "-shared") != 0)
		lp_reply(call->client, "huh? Invalid option: %s", flag);
	for (size_t i = flag ? 1 : 0; i < call->count; i++) {
		key.name = call->argument[i];
		lp_keys_add(keys_of(call), key);
	}
	lp_success(call->client);
}

void lp_client_del_key(const struct lp_call *call)
{
	for (size_t i = 0; i < call->count; i++)
		lp_keys_remove(keys_of(call), call->client, NULL, call->argument[i]);
	lp_success(call->client);
}

void lp_key_add(const struct lp_call *call)
{
	struct lp_key key = { .claim = LP_ON_SCREEN,
			      .client = call->client,
			      .screen = lp_named_screen(call) };

	if (!key.screen)
		return;
	for (size_t i = 1; i < call->count; i++) {
		key.name = call->argument[i];
		if (!lp_keys_add(keys_of(call), key))
			return;
	}
	lp_success(call->client);
}

/* One reply for each key. */
void lp_key_del(const struct lp_call *call)
{
	const struct lp_screen *screen = lp_named_screen(call);

	for (size_t i = 1; screen && i < call->count; i++) {
		if (lp_keys_remove(keys_of(call), call->client, screen, call->argument[i]))
			lp_success(call->client);
		else
			lp_reply(call->client, "huh? Key not requested");
	}
}
