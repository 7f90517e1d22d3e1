/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/commands.h"

#include <string.h>

#include "common/base/macros.h"
#include "lcdd/lcdproc/tokens.h"

#define ANY LP_MAX_TOKENS

static const struct lp_command {
	const char *name;
	lp_command_fn *run;
	size_t least; /* arguments */
	size_t most;
	const char *usage;
} commands[] = {
	{ "widget_set", lp_widget_set, 3, ANY, "<screenid> <widgetid> <widget-SPECIFIC-data>" },
	{ "widget_add", lp_widget_add, 3, 5, "<screenid> <widgetid> <widgettype> [-in <id>]" },
	{ "widget_del", lp_widget_del, 2, 2, "<screenid> <widgetid>" },
	{ "screen_set", lp_screen_set, 1, ANY,
	  "<id> [-name <name>] [-wid <width>] [-hgt <height>] [-priority <prio>] "
	  "[-duration <int>] [-timeout <int>] [-heartbeat <type>] [-backlight <type>] "
	  "[-cursor <type>] [-cursor_x <xpos>] [-cursor_y <ypos>]" },
	{ "screen_add", lp_screen_add, 1, 1, "<screenid>" },
	{ "screen_del", lp_screen_del, 1, 1, "<screenid>" },
	{ "client_set", lp_client_set, 2, 2, "-name <name>" },
	{ "client_add_key", lp_client_add_key, 1, ANY, "[-exclusively|-shared] {<key>}+" },
	{ "client_del_key", lp_client_del_key, 1, ANY, "{<key>}+" },
	{ "key_add", lp_key_add, 2, ANY, "<screenid> {<key>}+" },
	{ "key_del", lp_key_del, 2, ANY, "<screenid> {<key>}+" },
	{ "backlight", lp_backlight, 1, 1, "{on|off|toggle|blink|flash}" },
	{ "output", lp_output, 1, 1, "{on|off|<num>}" },
	{ "sleep", lp_sleep, 1, 1, "<secs>" },
	{ "hello", lp_hello, 0, ANY, "" },
	{ "bye", lp_bye, 0, ANY, "" },
	{ "noop", lp_noop, 0, ANY, "" },
	{ "info", lp_info, 0, ANY, "" },
	{ "test_func", lp_test_func, 0, ANY, "" },
	{ "menu_add_item", lp_menu_add_item, 3, ANY,
	  "<menuid> <newitemid> <type> [<text>] [<option>]+" },
	{ "menu_set_item", lp_menu_set_item, 3, ANY, "<menuid> <itemid> {<option>}+" },
	{ "menu_del_item", lp_menu_del_item, 1, 2, "<menuid> <itemid>" },
	{ "menu_goto", lp_menu_goto, 1, 2, "<menuid> [<predecessor_id>]" },
	{ "menu_set_main", lp_menu_set_main, 1, 1, "<menuid>" },
};

static const struct lp_command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (strcmp(name, commands[i].name) == 0)
			return &commands[i];
	return NULL;
}

static bool needs_hello(const struct lp_command *command)
{
	return command->run != lp_hello && command->run != lp_bye && command->run != lp_test_func;
}

static void run(const char *name, const struct lp_call *call)
{
	const struct lp_command *command = find_command(name);

	if (!command)
		lp_reply(call->client, "huh? Invalid command \"%s\"", name);
	else if (!call->client->greeted && needs_hello(command))
		lp_reply(call->client, "huh? Function returned error \"%s\"", name);
	else if (command->run == lp_menu_add_item && !call->client->name)
		lp_reply(call->client, "huh? You need to give your client a name first");
	else if (call->count < command->least || call->count > command->most)
		lp_reply(call->client, "huh? Usage: %s %s", name, command->usage);
	else
		command->run(call);
}

void lp_run_line(struct lp_client *client, char *line)
{
	struct lp_tokens tokens;

	/* Clients send empty lines to keep the connection alive, and expect no reply. */
	if (!*line)
		return;
	if (!lp_tokens_split(line, &tokens))
		lp_reply(client, "huh? Could not parse command");
	else if (!tokens.count)
		lp_reply(client, "huh? Invalid command \"(null)\"");
	else
		run(tokens.token[0],
		    &(struct lp_call){ client, tokens.count - 1, &tokens.token[1] });
}
