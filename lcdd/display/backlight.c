/* SPDX-License-Identifier: MIT */
#include "lcdd/display/backlight.h"

#include <stdlib.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"

#define FLASH_PHASE_MS 200
#define FLASH_PHASES 5 /* three blinks, and the two gaps between them */
#define DAY_MINUTES (24 * 60)

const char *const light_words[] = { "off",     "red",  "green", "yellow", "blue",
				    "magenta", "cyan", "on",	NULL };

struct backlight {
	struct backlight_state state;
	msec_t flash_started; /* or 0 */
};

struct backlight *backlight_new(msec_t now)
{
	struct backlight *backlight = xcalloc(1, sizeof(*backlight));

	backlight->state = (struct backlight_state){ .colour = CHARLCD_LIGHT_ON, .woken = now };
	return backlight;
}

void backlight_free(struct backlight *backlight)
{
	free(backlight);
}

static unsigned int minutes_between(unsigned int from, unsigned int until)
{
	return (until + DAY_MINUTES - from) % DAY_MINUTES;
}

static bool in_dark_hours(struct dark_hours hours, const struct backlight_inputs *inputs,
			  msec_t *next)
{
	struct tm local;

	if (hours.from == hours.until)
		return false;
	tzset();
	localtime_r(&inputs->wall.tv_sec, &local);

	unsigned int minute = (unsigned int)(local.tm_hour * 60 + local.tm_min);
	bool dark = minutes_between(hours.from, minute) < minutes_between(hours.from, hours.until);
	unsigned int to_edge = minutes_between(minute, dark ? hours.until : hours.from);
	/* Summer time starts and ends on the hour with no event to tell of it, so look then. */
	unsigned int to_hour = 60 - minute % 60;
	msec_t into_minute = (msec_t)local.tm_sec * 1000 + inputs->wall.tv_nsec / 1000000;
	msec_t again = inputs->now + (msec_t)MIN(to_edge, to_hour) * 60000 - into_minute;

	*next = MIN(*next, again);
	return dark;
}

static bool is_awake(const struct backlight *backlight, msec_t timeout, msec_t now, msec_t *next)
{
	msec_t sleeps = clock_after(backlight->state.woken, timeout);

	if (now < sleeps)
		*next = MIN(*next, sleeps);
	return now < sleeps;
}

static bool flash_inverts(const struct backlight *backlight, msec_t now, msec_t *next)
{
	msec_t phase = (now - backlight->flash_started) / FLASH_PHASE_MS;

	if (!backlight->flash_started || phase >= FLASH_PHASES)
		return false;
	*next = MIN(*next, backlight->flash_started + (phase + 1) * FLASH_PHASE_MS);
	return phase % 2 == 0;
}

enum charlcd_light backlight_light(const struct backlight *backlight,
				   const struct display_config *config,
				   const struct backlight_inputs *inputs, msec_t *next)
{
	bool manual = backlight_is_manual(backlight, inputs->now);
	bool night = in_dark_hours(config->backlight_off, inputs, next) &&
		     !(inputs->alert && config->alerts_wake);
	bool lit;

	if (manual) {
		lit = backlight->state.manual_on;
		*next = MIN(*next, backlight->state.manual_until);
	} else {
		lit = !night && !inputs->screen_dark &&
		      is_awake(backlight, config->backlight_timeout, inputs->now, next);
	}
	if ((lit || !night) && flash_inverts(backlight, inputs->now, next))
		lit = !lit;
	if (!lit)
		return CHARLCD_LIGHT_OFF;
	return manual ? backlight->state.colour : CHARLCD_LIGHT_ON;
}

bool backlight_is_manual(const struct backlight *backlight, msec_t now)
{
	return now < backlight->state.manual_until;
}

void backlight_wake(struct backlight *backlight, msec_t now)
{
	backlight->state.woken = now;
}

void backlight_flash(struct backlight *backlight, msec_t now)
{
	backlight->flash_started = now;
}

void backlight_end_flash(struct backlight *backlight)
{
	backlight->flash_started = 0;
}

void backlight_set(struct backlight *backlight, bool on, msec_t now, msec_t until)
{
	if (!backlight_is_manual(backlight, now))
		backlight->state.colour = CHARLCD_LIGHT_ON;
	backlight->state.manual_on = on;
	backlight->state.manual_until = until;
	backlight_end_flash(backlight);
}

void backlight_set_colour(struct backlight *backlight, enum charlcd_light colour, msec_t now,
			  msec_t until)
{
	backlight_set(backlight, true, now, until);
	backlight->state.colour = colour;
}

void backlight_set_auto(struct backlight *backlight, msec_t now)
{
	backlight->state.manual_until = 0;
	backlight_wake(backlight, now);
}

struct backlight_state backlight_save(const struct backlight *backlight)
{
	return backlight->state;
}

void backlight_restore(struct backlight *backlight, struct backlight_state state)
{
	backlight->state = state;
}
