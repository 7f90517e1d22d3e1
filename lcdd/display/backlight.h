/* SPDX-License-Identifier: MIT */
/* Decides whether the backlight is lit. It touches no hardware and reads no clock. */
#ifndef LCDD_DISPLAY_BACKLIGHT_H
#define LCDD_DISPLAY_BACKLIGHT_H

#include <stdbool.h>
#include <time.h>

#include "lcdd/config/config.h"

struct backlight;

/* What is saved across a restart. */
struct backlight_state {
	msec_t manual_until; /* while in the future, `manual_on` overrides every rule */
	bool manual_on;
	enum charlcd_light colour; /* of a manual light, kept while it is off */
	msec_t woken;		   /* the last message or button press */
};

/* What the rules depend on. */
struct backlight_inputs {
	msec_t now;
	struct timespec wall;
	bool alert;	  /* an alert is showing */
	bool screen_dark; /* the screen asks for darkness */
};

/* The words for the lights, by enum charlcd_light and ending in NULL. */
extern const char *const light_words[];

struct backlight *backlight_new(msec_t now);
void backlight_free(struct backlight *backlight);

/* Returns the light, and brings `*next` forward to when it may change by itself. */
enum charlcd_light backlight_light(const struct backlight *backlight,
				   const struct display_config *config,
				   const struct backlight_inputs *inputs, msec_t *next);
bool backlight_is_manual(const struct backlight *backlight, msec_t now);

/* Starts backlight_timeout again. */
void backlight_wake(struct backlight *backlight, msec_t now);

void backlight_flash(struct backlight *backlight, msec_t now);
void backlight_end_flash(struct backlight *backlight);

/* The first two override the rules until `until`, and the third goes back to them. */
void backlight_set(struct backlight *backlight, bool on, msec_t now, msec_t until);
void backlight_set_colour(struct backlight *backlight, enum charlcd_light colour, msec_t now,
			  msec_t until);
void backlight_set_auto(struct backlight *backlight, msec_t now);

struct backlight_state backlight_save(const struct backlight *backlight);
void backlight_restore(struct backlight *backlight, struct backlight_state state);

#endif
