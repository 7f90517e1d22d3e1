/* SPDX-License-Identifier: MIT */
/* Reads the options of menu items. */
#ifndef LCDD_LCDPROC_MENU_OPTIONS_H
#define LCDD_LCDPROC_MENU_OPTIONS_H

#include "lcdd/menu/item.h"

/* By enum checkbox_value, and ending in NULL. */
extern const char *const lp_checkbox_words[];

/* The type that a word names, or -1. */
int lp_item_type(const char *word);

struct item_settings lp_item_defaults(enum item_type type);

/* What a command makes of an item's settings. They point into its words until they are set. */
struct lp_item_change {
	struct item *item;
	struct item_settings settings;
	bool restarts_edit;
};

/* Each bad option gets a reply, and the others still apply. */
void lp_read_item_options(struct lp_item_change *change, char *const *word, size_t count);

/* As the option -prev. */
void lp_read_predecessor(struct lp_item_change *change, const char *id);

#endif
