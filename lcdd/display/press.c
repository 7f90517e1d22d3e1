/* SPDX-License-Identifier: MIT */
#include "lcdd/display/press.h"

#include <stdio.h>
#include <string.h>

#include "common/base/macros.h"
#include "lcdd/screen/text_screen.h"

/* How long the backlight button lights the dark hours, where there is no backlight_timeout. */
#define NIGHT_LIGHT_MS 30000

#define PLATE_BUTTONS ((1U << CHARLCD_BUTTON_MENU) - 1) /* all but menu */

/* Lighting it goes back to the rules, so that one press does not end the dark hours for good. */
static void toggle_backlight(struct display *display, bool lit, msec_t now)
{
	msec_t timeout = display->config->backlight_timeout;

	if (lit) {
		backlight_set(display->backlight, false, now, NEVER);
		return;
	}
	backlight_set_auto(display->backlight, now);
	if (!display_lit(display))
		backlight_set(display->backlight, true, now,
			      now + (timeout ? timeout : NIGHT_LIGHT_MS));
}

static void dismiss(struct screens *screens)
{
	struct screen *screen = screens_showing(screens);

	if (!screen || !text_screen_dismiss(screen))
		screens_step(screens, true);
}

static void act_on_screens(struct display *display, enum charlcd_button button, bool lit)
{
	if (screens_take_key(display->screens, button))
		return;
	if (button == CHARLCD_BUTTON_NEXT || button == CHARLCD_BUTTON_PREVIOUS)
		screens_step_by_page(display->screens, button == CHARLCD_BUTTON_NEXT);
	else if (button == CHARLCD_BUTTON_DISMISS)
		dismiss(display->screens);
	else if (button == CHARLCD_BUTTON_BACKLIGHT)
		toggle_backlight(display, lit, clock_now());
}

static void act_in_menu(struct display *display, struct press press, bool lit)
{
	/* Its job in a menu is Up, but a menu in the dark would then have no way to get light. */
	if (press.button == CHARLCD_BUTTON_BACKLIGHT && !lit) {
		toggle_backlight(display, lit, clock_now());
		if (display_lit(display))
			return;
	}
	const struct menu_sighting *sighting = &display->sighting;

	/* A press that began before the menu could be seen was meant for something else. */
	if (sighting->appearance && sighting->appearance == menus_appearance(display->menus) &&
	    press.began >= sighting->on_glass_at)
		menus_press(display->menus, press.button);
}

void press_act(struct display *display, struct press press)
{
	bool in_menu = menus_appearance(display->menus) != 0;
	bool was_lit = display_lit(display);

	backlight_wake(display->backlight, clock_now());
	/* A press that wakes the light does nothing else: nobody could see what it would act on. */
	bool only_wakes = !was_lit && display_lit(display);

	if (in_menu && !only_wakes)
		act_in_menu(display, press, was_lit);
	else if (!only_wakes)
		act_on_screens(display, press.button, was_lit);
	if (!only_wakes)
		menus_note_user(display->menus, clock_now());
	display_invalidate(display);
	display->altered(display->data);
	display->last_press = press.button;
	if (!in_menu)
		display_tell(display, NEWS_PRESS);
}

void press_track_menu(struct display *display)
{
	struct menu_sighting *sighting = &display->sighting;
	uint64_t appearance = display->on ? menus_appearance(display->menus) : 0;
	struct health health;

	/* While the picture is stale, it may not yet have the menu in it. */
	if (display->stale || (!appearance && !sighting->appearance))
		return;
	if (appearance != sighting->appearance) {
		*sighting = (struct menu_sighting){ appearance, display->picture.serial, NEVER };
		/* A menu counts as an alert, so the one that it uncovers has not woken the light.
		 */
		if (appearance || display->alert_showing) {
			backlight_wake(display->backlight, clock_now());
			display_invalidate(display);
		}
	}
	writer_health(display->writer, &health);
	if (health.availability != PANEL_ONLINE)
		sighting->on_glass_at = NEVER;
	else if (health.drawn >= sighting->serial)
		sighting->on_glass_at = MIN(sighting->on_glass_at, clock_now());
}

static bool setting_is(const struct charlcd *hardware, const char *key, const char *value)
{
	char text[256];

	return charlcd_get(hardware, key, text, sizeof(text)) >= 0 && strcmp(text, value) == 0;
}

unsigned int press_wired_buttons(const struct charlcd *hardware)
{
	unsigned int wired = 0;

	for (unsigned int button = 0; button_words[button]; button++) {
		char key[32];

		snprintf(key, sizeof(key), "button_%s", button_words[button]);
		if (!setting_is(hardware, key, "") && !setting_is(hardware, key, "none"))
			wired |= 1U << button;
	}
	/* Other boards start from the plate's pin map too, but they need a line for dismiss. */
	if (setting_is(hardware, "pinmap", "adafruit-plate") &&
	    !(wired >> CHARLCD_BUTTON_DISMISS & 1))
		wired |= PLATE_BUTTONS;
	return wired;
}
