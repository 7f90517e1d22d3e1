/* SPDX-License-Identifier: MIT */
#include "lcdd/command/sync.h"

#include <sysexits.h>

/* lcdctl gives up on a silent daemon a little later than this. */
#define SYNC_LIMIT_MS 8000

static int verdict(struct session *session)
{
	struct health health;

	writer_health(session->display->writer, &health);
	if (health.availability == PANEL_OFFLINE)
		return fail(&session->failure, EX_IOERR,
			    "kept for later, because display %s is offline: %s",
			    session->display->config->name, health.cause.text);
	if (health.drawn < session->awaited_serial)
		return DEFERRED;
	if (health.problems[CHARLCD_PART_PANEL].text[0])
		session_warn(session, "display %s: %s", session->display->config->name,
			     health.problems[CHARLCD_PART_PANEL].text);
	return 0;
}

static void on_news(struct session *session, enum display_news news)
{
	int code = news == NEWS_PROGRESS ? verdict(session) : DEFERRED;

	if (code != DEFERRED)
		session_answer(session, code);
}

static void on_timeout(struct session *session)
{
	failure_set(&session->failure,
		    "display %s has not taken the text in %d s; its bus may be stuck",
		    session->display->config->name, SYNC_LIMIT_MS / 1000);
	session_answer(session, EX_IOERR);
}

static void warn_if_unseen(struct session *session, const char *name)
{
	const struct screens *screens = session->display->screens;
	const struct screen *screen = screens_find(screens, ORIGIN_CLIENT, name);
	const struct screen *showing = screens_showing(screens);

	session_warn_switched_off(session);
	if (!screen || screen == showing)
		return;
	if (screen_priority(showing) > screen_priority(screen))
		session_warn(session, "screen %s is covered by %s, which has priority %s", name,
			     screen_name(showing), priority_words[screen_priority(showing)]);
	else
		session_warn(session, "screen %s is covered by %s until its turn comes", name,
			     screen_name(showing));
}

int sync_with_glass(struct session *session, const char *screen)
{
	static const struct continuation waiting = { .news = on_news, .timeout = on_timeout };

	display_update(session->display);
	warn_if_unseen(session, screen);
	session->awaited_serial = session->display->picture.serial;

	int code = verdict(session);

	if (code != DEFERRED)
		return code;
	timer_set(session->timer, clock_now() + SYNC_LIMIT_MS);
	return session_defer(session, &waiting, HOLD_BRIEFLY);
}
