/* SPDX-License-Identifier: MIT */
/* Changes a numeric, an alpha or an ip with a few keys, one character at a time. */
#ifndef LCDD_MENU_EDITOR_H
#define LCDD_MENU_EDITOR_H

#include "common/program/buffer.h"
#include "lcdd/menu/item.h"
#include "lcdd/menu/keys.h"

struct editor;

enum edit_outcome {
	EDIT_GOES_ON,
	EDIT_CONFIRMED, /* the item has the new value */
	EDIT_CANCELLED,
};

/* Starts on the item's value. NULL for the other types of item. */
struct editor *editor_new(struct item *item);
void editor_free(struct editor *editor); /* accepts NULL */

enum edit_outcome editor_take_key(struct editor *editor, enum menu_key key, enum menu_keys keys);

/* Adds the text as it stands, and returns how many of its bytes precede the cursor. */
size_t editor_text(const struct editor *editor, struct buffer *text);

/* Why the last key was refused, or NULL. */
const char *editor_refusal(const struct editor *editor);

#endif
