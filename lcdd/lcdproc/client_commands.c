/* SPDX-License-Identifier: MIT */
/* The commands that concern the client as a whole. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"
#include "lcdd/lcdproc/commands.h"
#include "lcdd/lcdproc/tokens.h"

#define MAX_SLEEP_SECONDS 60

/* Clients parse the greeting by word position, and some refuse extra words or other versions. */
void lp_hello(const struct lp_call *call)
{
	struct panel_size size = screens_size(call->client->display->screens);

	if (call->count)
		lp_reply(call->client, "huh? extra parameters ignored");
	lp_reply(call->client,
		 "connect LCDproc 0.5.9 protocol 0.3 lcd wid %u hgt %u cellwid %d cellhgt %u",
		 size.columns, size.rows, CHARLCD_GLYPH_WIDTH, size.cell_height);
	call->client->greeted = true;
}

void lp_bye(const struct lp_call *call)
{
	lp_client_withdraw(call->client);
	call->client->leaving = true;
}

void lp_noop(const struct lp_call *call)
{
	lp_reply(call->client, "noop complete");
}

/* LCDd's hd44780 driver describes itself with an empty line. */
void lp_info(const struct lp_call *call)
{
	if (call->count)
		lp_reply(call->client, "huh? Extra arguments ignored...");
	lp_reply(call->client, "%s", "");
}

void lp_test_func(const struct lp_call *call)
{
	for (size_t i = 0; i <= call->count; i++)
		lp_reply(call->client, "test_func_func:  %zu -> %s", i,
			 i ? call->argument[i - 1] : "test_func");
}

/* Decimal, octal or hexadecimal, to the last byte. False after a reply if it is not. */
static bool read_integer(const struct lp_call *call, long long *value)
{
	char *end;

	errno = 0;
	*value = strtoll(call->argument[0], &end, 0);
	if (errno == ERANGE)
		lp_reply(call->client, "huh? number argument: Numerical result out of range");
	else if (end == call->argument[0] || *end)
		lp_reply(call->client, "huh? invalid parameter...");
	else
		return true;
	return false;
}

void lp_sleep(const struct lp_call *call)
{
	long long seconds;

	if (!read_integer(call, &seconds))
		return;
	lp_reply(call->client, "sleeping %lld seconds", MIN(MAX(seconds, 1), MAX_SLEEP_SECONDS));
	lp_reply(call->client, "huh? ignored (not fully implemented)");
}

/* There are no output pins, and LCDd too says success without any. */
void lp_output(const struct lp_call *call)
{
	static const char *const words[] = { "on", "off", NULL };
	long long pins;

	if (lp_keyword(call->argument[0], words) >= 0 || read_integer(call, &pins))
		lp_success(call->client);
}

void lp_client_set(const struct lp_call *call)
{
	struct lp_client *client = call->client;

	if (strcmp(lp_undashed(call->argument[0]), "name") != 0) {
		for (size_t i = 0; i < call->count; i++)
			lp_reply(client, "huh? invalid parameter (%s)",
				 lp_undashed(call->argument[i]));
		return;
	}
	free(client->name);
	client->name = xstrndup(call->argument[1], MAX_NAME_BYTES);
	lp_success(client);
}

void lp_backlight(const struct lp_call *call)
{
	const struct lp_screen *visible = lp_ranking_visible(&call->client->display->ranking);

	/* LCDd takes `open` only in screen_set, and ignores it here. */
	if (strcmp(call->argument[0], "open") != 0)
		lp_light_set(&call->client->light, call->argument[0]);
	if (visible)
		screen_changed(visible->native);
	lp_success(call->client);
}
