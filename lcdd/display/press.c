/* SPDX-License-Identifier: MIT */
#include "lcdd/display/press.h"

#include "lcdd/screen/text_screen.h"

/* How long the backlight button lights the dark hours, where there is no backlight_timeout. */
#define NIGHT_LIGHT_MS 30000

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

static void act(struct display *display, enum charlcd_button button)
{
	bool was_lit = display_lit(display);
	msec_t now = clock_now();

	/* A press that wakes the light does nothing else: nobody could see what it would act on. */
	backlight_wake(display->backlight, now);
	if ((!was_lit && display_lit(display)) || screens_take_key(display->screens, button))
		return;

	if (button == CHARLCD_BUTTON_NEXT || button == CHARLCD_BUTTON_PREVIOUS)
		screens_step_by_page(display->screens, button == CHARLCD_BUTTON_NEXT);
	else if (button == CHARLCD_BUTTON_DISMISS)
		dismiss(display->screens);
	else if (button == CHARLCD_BUTTON_BACKLIGHT)
		toggle_backlight(display, was_lit, now);
	display_invalidate(display);
}

void press_act(struct display *display, enum charlcd_button button)
{
	act(display, button);
	display->altered(display->data);
	display->last_press = button;
	display_tell(display, NEWS_PRESS);
}
