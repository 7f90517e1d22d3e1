/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/keys.h"

#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"

static const char *const button_names[] = {
	[CHARLCD_BUTTON_NEXT] = "Right",    [CHARLCD_BUTTON_PREVIOUS] = "Left",
	[CHARLCD_BUTTON_DISMISS] = "Enter", [CHARLCD_BUTTON_BACKLIGHT] = "Up",
	[CHARLCD_BUTTON_DOWN] = "Down",
};

static bool conflict(enum lp_claim a, enum lp_claim b)
{
	return a != LP_ON_SCREEN && b != LP_ON_SCREEN && (a == LP_EXCLUSIVE || b == LP_EXCLUSIVE);
}

bool lp_keys_add(struct lp_keys *keys, struct lp_key key)
{
	for (size_t i = 0; i < keys->count; i++) {
		const struct lp_key *held = &keys->list[i];

		if (strcmp(held->name, key.name) != 0)
			continue;
		if (conflict(held->claim, key.claim)) {
			lp_reply(key.client, "huh? Could not reserve key \"%s\"", key.name);
			return false;
		}
		if (held->client == key.client && held->screen == key.screen)
			return true;
	}
	if (!lp_check_id(key.client, key.name) || !lp_charge(key.client, LP_KEYS, 1))
		return false;
	key.name = xstrdup(key.name);
	keys->list = xreallocarray(keys->list, keys->count + 1, sizeof(key));
	keys->list[keys->count++] = key;
	return true;
}

bool lp_keys_remove(struct lp_keys *keys, struct lp_client *client, const struct lp_screen *screen,
		    const char *name)
{
	size_t before = keys->count;

	keys->count = 0;
	for (size_t i = 0; i < before; i++) {
		struct lp_key key = keys->list[i];

		if (key.client == client && key.screen == screen &&
		    (!name || strcmp(key.name, name) == 0))
			free(key.name);
		else
			keys->list[keys->count++] = key;
	}
	lp_refund(client, LP_KEYS, before - keys->count);
	return keys->count < before;
}

bool lp_keys_press(const struct lp_keys *keys, const struct lp_screen *visible,
		   enum charlcd_button button)
{
	const char *name = button_names[button];
	const struct lp_client *recipient = NULL;

	for (size_t i = 0; i < keys->count; i++) {
		const struct lp_key *key = &keys->list[i];

		if (strcmp(key->name, name) != 0)
			continue;
		if (visible && key->screen == visible) {
			lp_reply(key->client, "key %s %s", name, visible->id);
			return true;
		}
		if (key->claim == LP_EXCLUSIVE ||
		    (key->claim == LP_SHARED && visible && key->client == visible->client))
			recipient = key->client;
	}
	if (recipient)
		lp_reply(recipient, "key %s", name);
	return recipient != NULL;
}
