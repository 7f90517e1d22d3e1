/* SPDX-License-Identifier: MIT */
/* The commands that switch the display and reload the config. */
#include <strings.h>
#include <sysexits.h>

#include "common/base/excerpt.h"
#include "lcdd/command/handlers.h"

#define PANEL_POLL_MS 10

int run_display(struct session *session, const struct request *request)
{
	const char *word = request->operands[0];

	if (strcasecmp(word, "on") != 0 && strcasecmp(word, "off") != 0)
		return fail(&session->failure, EX_USAGE, "display takes on or off, not '%s'",
			    excerpt(word));
	session->display->on = strcasecmp(word, "on") == 0;
	display_invalidate(session->display);
	session_save(session);
	session_warn_offline(session);
	return 0;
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
	struct warnings warnings = { 0 };

	(void)request;
	if (context->reload(context->data, &warnings, &session->failure) < 0)
		return EX_CONFIG;
	for (size_t i = 0; i < warnings.count; i++)
		session_warn(session, "%s", warnings.lines[i]);
	warnings_release(&warnings);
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
