/* SPDX-License-Identifier: MIT */
/* The keys that work a menu. */
#ifndef LCDD_MENU_KEYS_H
#define LCDD_MENU_KEYS_H

enum menu_key {
	KEY_UP,
	KEY_DOWN,
	KEY_LEFT,
	KEY_RIGHT,
	KEY_ENTER,
	KEY_BACK,
};

/* Which of them a display has besides Enter and Back. The fewer, the more each one does. */
enum menu_keys {
	KEYS_UP_AND_DOWN, /* Enter moves an editor's cursor, and confirms at the end */
	KEYS_UP_OR_DOWN,  /* and a slider wraps round as well */
	KEYS_ALL_ARROWS,
};

#endif
