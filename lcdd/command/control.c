/* SPDX-License-Identifier: MIT */
/* The commands that switch things: the backlight, the display and the config. */
#include <strings.h>
#include <sysexits.h>

#include "common/base/excerpt.h"
#include "lcdd/command/handlers.h"

#define PANEL_POLL_MS 10

static int switched(struct session *session)
{
	display_invalidate(session->display);
	session_save(session);
	session_warn_offline(session);
	return 0;
}

static int set_colour(struct session *session, const char *word, msec_t now, msec_t until)
{
	struct display *display = session->display;
	enum charlcd_light colour = CHARLCD_LIGHT_RED;

	/* The search ends on CHARLCD_LIGHT_ON, which is white. */
	while (colour < CHARLCD_LIGHT_ON && strcasecmp(word, light_words[colour]) != 0)
		colour++;
	if (colour == CHARLCD_LIGHT_ON && strcasecmp(word, "white") != 0)
		return fail(&session->failure, EX_USAGE,
			    "backlight takes on, off, toggle, auto or a colour (red, green, blue, "
			    "yellow, magenta, cyan, white), not '%s'",
			    excerpt(word));
	if (colour != CHARLCD_LIGHT_ON && !charlcd_has_colour(display->config->hardware)) {
		session_warn(session, "the backlight of display %s has one colour, and is now on",
			     display->config->name);
		colour = CHARLCD_LIGHT_ON;
	}
	backlight_set_colour(display->backlight, colour, now, until);
	return switched(session);
}

int run_backlight(struct session *session, const struct request *request)
{
	struct display *display = session->display;
	const char *word = request->operands[0];
	msec_t now = clock_now();
	msec_t until = clock_after(now, request->ttl);

	if (strcasecmp(word, "auto") == 0)
		backlight_set_auto(display->backlight, now);
	else if (strcasecmp(word, "toggle") == 0)
		backlight_set(display->backlight, !display_lit(display), now, until);
	else if (strcasecmp(word, "on") == 0 || strcasecmp(word, "off") == 0)
		backlight_set(display->backlight, strcasecmp(word, "on") == 0, now, until);
	else
		return set_colour(session, word, now, until);
	return switched(session);
}

int run_display(struct session *session, const struct request *request)
{
	const char *word = request->operands[0];

	if (strcasecmp(word, "on") != 0 && strcasecmp(word, "off") != 0)
		return fail(&session->failure, EX_USAGE, "display takes on or off, not '%s'",
			    excerpt(word));
	session->display->on = strcasecmp(word, "on") == 0;
	return switched(session);
}

static void await_panels(struct session *session)
{
	msec_t now = clock_now();

	if (now < session->gives_up && world_is_starting(session->context->world))
		timer_set(session->timer, now + PANEL_POLL_MS);
	else
		session_answer(session, 0);
}

int run_reload(struct session *session, const struct request *request)
{
	static const struct continuation starting = { .timeout = await_panels };
	const struct session_context *context = session->context;

	(void)request;
	if (context->reload(context->data, &session->failure) < 0)
		return EX_CONFIG;
	if (session->failure.text[0])
		session_warn(session, "%s", session->failure.text);
	session->gives_up = clock_now() + FIRST_CONTACT_MS;
	timer_set(session->timer, 0);
	return session_defer(session, &starting, HOLD_BRIEFLY);
}

int run_version(struct session *session, const struct request *request)
{
	(void)request;
	session_data(session, "%d", PROTOCOL_VERSION);
	return 0;
}
