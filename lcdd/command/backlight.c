/* SPDX-License-Identifier: MIT */
/* `backlight`: on, off, toggle, auto, a level or a colour. */
#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sysexits.h>

#include "common/base/choice.h"
#include "common/base/excerpt.h"
#include "lcdd/command/handlers.h"

enum mode {
	MODE_OFF,
	MODE_ON,
	MODE_TOGGLE,
	MODE_AUTO,
};

static const char *const mode_words[] = { "off", "on", "toggle", "auto", NULL };

static bool is_level(const char *word)
{
	return isdigit((unsigned char)*word) || strchr(word, '%');
}

static int read_word(const char *word, struct backlight_override *override, struct failure *failure)
{
	if (choice_find(mode_words, word) >= 0)
		return fail(failure, -EINVAL, "%s stands alone; a level or a colour lights it",
			    word);
	if (is_level(word)) {
		if (brightness_parse(word, &override->brightness, failure) < 0)
			return -EINVAL;
		override->on &= override->brightness > 0;
		return 0;
	}
	if (colour_parse(word, &override->colour.rgb, failure) < 0)
		return -EINVAL;
	/* Black switches it off, and leaves the colour that `on` will bring back. */
	override->colour.set = override->colour.rgb != 0;
	override->on &= override->colour.set;
	return 0;
}

static int read_override(const struct request *request, struct backlight_override *override,
			 struct failure *failure)
{
	char **words = request->operands;

	for (size_t i = 0; i < request->operand_count; i++)
		if (read_word(words[i], override, failure) < 0)
			return fail(
				failure, EX_USAGE,
				"backlight takes on, off, toggle, auto, a level or a colour: %s",
				failure->text);
	if (request->operand_count == 2 && is_level(words[0]) == is_level(words[1]))
		return fail(failure, EX_USAGE, "'%s' and '%s' are two %s; give one",
			    excerpt(words[0]), excerpt(words[1]),
			    is_level(words[0]) ? "levels" : "colours");
	return 0;
}

bool warn_of_colour(struct session *session, rgb_t colour)
{
	const struct display_config *config = session->display->config;
	bool lacks = colour != RGB_WHITE && !charlcd_has_colour(config->hardware);

	if (lacks)
		session_warn(session, "the backlight of display %s has one colour", config->name);
	return lacks;
}

/* Says where the light will not be what was asked for. */
static void warn_of_limits(struct session *session, const struct backlight_override *asked)
{
	struct display *display = session->display;
	const struct charlcd *hardware = display->config->hardware;
	const char *name = display->config->name;
	struct health health;

	if (!charlcd_can_switch_light(hardware)) {
		session_warn(session, "display %s has no backlight that lcdd can switch", name);
		return;
	}
	writer_health(display->writer, &health);
	if (health.problems[CHARLCD_PART_LIGHT].text[0])
		session_warn(session, "%s", health.problems[CHARLCD_PART_LIGHT].text);
	if (!asked->on)
		return;
	if (asked->brightness && asked->brightness < FULL_BRIGHTNESS && !charlcd_can_dim(hardware))
		session_warn(session, "the backlight of display %s cannot dim, and is now on",
			     name);
	if (!asked->colour.set || warn_of_colour(session, asked->colour.rgb))
		return;
	display_update(display);
	if (charlcd_has_colour(hardware) && display->picture.canvas.colour.set)
		session_warn(session,
			     "screen %s has a colour of its own, which stays while it shows",
			     screen_name(screens_showing(display->screens)));
}

int run_backlight(struct session *session, const struct request *request)
{
	struct display *display = session->display;
	int mode = request->operand_count == 1 ? choice_find(mode_words, request->operands[0]) : -1;
	msec_t now = clock_now();
	struct backlight_override override = {
		.until = clock_after(now, request->ttl),
		.on = mode == MODE_TOGGLE ? !display_lit(display) : mode != MODE_OFF,
	};

	if (mode < 0 && read_override(request, &override, &session->failure))
		return EX_USAGE;
	if (mode == MODE_AUTO)
		backlight_set_auto(display->backlight, now);
	else
		backlight_override(display->backlight, override, now);
	display_invalidate(display);
	if (mode != MODE_AUTO)
		warn_of_limits(session, &override);
	session_save(session);
	session_warn_offline(session);
	return 0;
}
