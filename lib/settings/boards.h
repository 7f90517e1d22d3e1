/* SPDX-License-Identifier: MIT */
/* The defaults that `board` and `backend` give to other keys. */
#ifndef LIB_SETTINGS_BOARDS_H
#define LIB_SETTINGS_BOARDS_H

#include "lib/settings/settings.h"

#define MAX_DEFAULTS 5

struct key_default {
	const char *key;
	const char *value;
};

/* A product. */
struct board {
	const char *name;
	const char *description;
	struct key_default defaults[MAX_DEFAULTS];
};

/* An empty text gives NULL. Returns 0 or -EINVAL. */
int board_parse(const char *text, const struct board **board, struct failure *failure);

/* The board's value for a key, else the backend's, else NULL. */
const char *board_default(const struct settings *settings, const char *key);

#endif
