/* SPDX-License-Identifier: MIT */
/* The protocol's commands. Clients count on LCDd's replies, and on how many there are. */
#ifndef LCDD_LCDPROC_COMMANDS_H
#define LCDD_LCDPROC_COMMANDS_H

#include "lcdd/lcdproc/display.h"

/* Runs one line, which it changes. */
void lp_run_line(struct lp_client *client, char *line);

/* A command's arguments, as many as the table of commands allows, without its name. */
struct lp_call {
	struct lp_client *client;
	size_t count;
	char *const *argument;
};

typedef void lp_command_fn(const struct lp_call *call);

/* client_commands.c */
lp_command_fn lp_hello, lp_bye, lp_noop, lp_info, lp_test_func, lp_sleep, lp_output, lp_client_set,
	lp_backlight;

/* key_commands.c */
lp_command_fn lp_client_add_key, lp_client_del_key, lp_key_add, lp_key_del;

/* menu_commands.c */
lp_command_fn lp_menu_add_item, lp_menu_set_item, lp_menu_del_item, lp_menu_goto, lp_menu_set_main;

/* screen_commands.c */
lp_command_fn lp_screen_add, lp_screen_del, lp_screen_set;

/* The screen that the first argument names, or NULL after a reply that says there is none. */
struct lp_screen *lp_named_screen(const struct lp_call *call);

/* widget_commands.c */
lp_command_fn lp_widget_add, lp_widget_del, lp_widget_set;

#endif
