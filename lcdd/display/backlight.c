/* SPDX-License-Identifier: MIT */
#include "lcdd/display/backlight.h"

#include "common/base/macros.h"

#define FLASH_PHASE_MS 200
#define FLASH_PHASES 5 /* three blinks, and the two gaps between them */
#define DAY_MINUTES (24 * 60)

const char *const light_words[] = { "off",     "red",  "green", "yellow", "blue",
				    "magenta", "cyan", "on",	NULL };

static unsigned int minutes_between(unsigned int from, unsigned int until)
{
	return (until + DAY_MINUTES - from) % DAY_MINUTES;
}

static bool in_dark_hours(struct dark_hours hours, const struct backlight_inputs *around,
			  msec_t *next)
{
	struct tm local;

	if (hours.from == hours.until)
		return false;
	tzset();
	localtime_r(&around->wall.tv_sec, &local);

	unsigned int minute = (unsigned int)(local.tm_hour * 60 + local.tm_min);
	bool dark = minutes_between(hours.from, minute) < minutes_between(hours.from, hours.until);
	unsigned int to_edge = minutes_between(minute, dark ? hours.until : hours.from);
	/* Summer time begins and ends on the hour, without a step in the system's clock. */
	unsigned int to_hour = 60 - minute % 60;
	msec_t into_minute = (msec_t)local.tm_sec * 1000 + around->wall.tv_nsec / 1000000;
	msec_t again = around->now + (msec_t)MIN(to_edge, to_hour) * 60000 - into_minute;

	*next = MIN(*next, again);
	return dark;
}

static bool is_awake(const struct backlight *backlight, msec_t timeout, msec_t now, msec_t *next)
{
	msec_t sleeps = clock_after(backlight->woken, timeout);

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
				   const struct backlight_inputs *around, msec_t *next)
{
	bool manual = backlight_is_manual(backlight, around->now);
	bool night = in_dark_hours(config->backlight_off, around, next) &&
		     !(around->alert && config->alerts_wake);
	bool lit;

	if (manual) {
		lit = backlight->manual_on;
		*next = MIN(*next, backlight->manual_until);
	} else {
		lit = !night && !around->screen_dark &&
		      is_awake(backlight, config->backlight_timeout, around->now, next);
	}
	if ((lit || !night) && flash_inverts(backlight, around->now, next))
		lit = !lit;
	if (!lit)
		return CHARLCD_LIGHT_OFF;
	return manual ? backlight->colour : CHARLCD_LIGHT_ON;
}

void backlight_set(struct backlight *backlight, bool on, msec_t now, msec_t until)
{
	if (!backlight_is_manual(backlight, now))
		backlight->colour = CHARLCD_LIGHT_ON;
	backlight->manual_on = on;
	backlight->manual_until = until;
	backlight->flash_started = 0;
}

void backlight_set_auto(struct backlight *backlight, msec_t now)
{
	backlight->manual_until = 0;
	backlight->woken = now;
}
