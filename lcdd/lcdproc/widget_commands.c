/* SPDX-License-Identifier: MIT */
/* widget_add, widget_del and widget_set. */
#include <string.h>

#include "lcdd/lcdproc/commands.h"
#include "lcdd/lcdproc/shape.h"
#include "lcdd/lcdproc/tokens.h"

/* As lp_named_screen(), in the words that LCDd uses when adding and deleting widgets. */
static struct lp_screen *owning_screen(const struct lp_call *call)
{
	struct lp_screen *screen = lp_find_screen(call->client, call->argument[0]);

	if (!screen)
		lp_reply(call->client, "huh? Invalid screen id");
	return screen;
}

/* Sets `*frame` if the call has -in. False after a reply if that names no frame with room. */
static bool find_frame(const struct lp_call *call, const struct lp_screen *screen,
		       const struct lp_widget **frame)
{
	if (call->count < 4 || strcmp(lp_undashed(call->argument[3]), "in") != 0)
		return true;
	if (call->count < 5) {
		lp_reply(call->client, "huh? Specify a frame to place widget in");
		return false;
	}
	*frame = lp_widgets_find(&screen->widgets, call->argument[4]);
	if (!*frame || (*frame)->type != LP_FRAME)
		lp_reply(call->client, "huh? Error finding frame");
	else if ((*frame)->depth == LP_MAX_NESTING)
		lp_reply(call->client, "huh? Frames too deep: a widget may be in %d",
			 LP_MAX_NESTING);
	else
		return true;
	return false;
}

void lp_widget_add(const struct lp_call *call)
{
	struct lp_screen *screen = owning_screen(call);
	const struct lp_widget *frame = NULL;
	const char *id = call->argument[1];
	int type = lp_widget_type(call->argument[2]);

	if (!screen)
		return;
	if (type < 0) {
		lp_reply(call->client, "huh? Invalid widget type");
	} else if (find_frame(call, screen, &frame) && lp_check_id(call->client, id) &&
		   lp_charge(call->client, LP_WIDGETS, 1)) {
		lp_widgets_add(&screen->widgets, id, type, frame);
		lp_success(call->client);
	}
}

void lp_widget_del(const struct lp_call *call)
{
	struct lp_screen *screen = owning_screen(call);

	if (!screen)
		return;
	struct lp_widget *widget = lp_widgets_find(&screen->widgets, call->argument[1]);
	size_t count = screen->widgets.count;
	size_t characters = screen->widgets.characters;

	if (!widget) {
		lp_reply(call->client, "huh? Invalid widget id");
		return;
	}
	lp_widgets_remove(&screen->widgets, widget);
	lp_refund(call->client, LP_WIDGETS, count - screen->widgets.count);
	lp_refund(call->client, LP_CHARACTERS, characters - screen->widgets.characters);
	screen_changed(screen->native);
	lp_success(call->client);
}

static void reshape(struct lp_screen *screen, struct lp_widget *widget, struct lp_shape *shape)
{
	if (!lp_recharge(screen->client, LP_CHARACTERS, widget->shape.text.length,
			 shape->text.length)) {
		line_release(&shape->text);
		return;
	}
	lp_widgets_set(&screen->widgets, widget, shape);
	screen_changed(screen->native);
	lp_success(screen->client);
}

void lp_widget_set(const struct lp_call *call)
{
	struct lp_screen *screen = lp_named_screen(call);

	if (!screen)
		return;
	struct lp_widget *widget = lp_widgets_find(&screen->widgets, call->argument[1]);

	if (!widget) {
		lp_reply(call->client, "huh? Unknown widget id");
		return;
	}
	struct lp_shape shape;
	struct lp_refusal refusal =
		lp_shape_read(&shape, widget->type, call->client->display->charset,
			      call->argument + 2, call->count - 2);

	if (!refusal.reason) {
		reshape(screen, widget, &shape);
		return;
	}
	lp_reply(call->client, "huh? %s", refusal.reason);
	if (refusal.then_success)
		lp_success(call->client);
}
