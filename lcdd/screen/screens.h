/* SPDX-License-Identifier: MIT */
/* The screens of one display, and whose turn it is. */
#ifndef LCDD_SCREEN_SCREENS_H
#define LCDD_SCREEN_SCREENS_H

#include <stdbool.h>

#include "common/clock.h"
#include "common/protocol.h"
#include "lcdd/canvas.h"

struct screens;
struct screen;

enum screen_origin {
	ORIGIN_CONFIG,
	ORIGIN_CLIENT, /* sent over the socket: it outlives its sender, and can be cleared */
	ORIGIN_LCDPROC,
	ORIGIN_SELFTEST,
};

/* What a screen shows. No call here may add or remove a screen. */
struct screen_content {
	/* Draws on a blank canvas, and returns when it next changes by itself, or NEVER. */
	msec_t (*paint)(void *data, struct canvas *canvas, msec_t now);
	/* Optional: it came on show or went off. Removing a screen does not call this. */
	void (*shown)(void *data, bool shown);
	/* Optional: it has been removed. */
	void (*release)(void *data);
};

/* `changed` says that the display needs painting again. */
struct screens *screens_new(struct panel_size size, void (*changed)(void *data), void *data);
void screens_free(struct screens *screens);
struct panel_size screens_size(const struct screens *screens);

/* Adds it at low priority, last in turn. NULL if the name is taken or there are MAX_SCREENS. */
struct screen *screens_add(struct screens *screens, const char *name, enum screen_origin origin,
			   const struct screen_content *content, void *data);
void screen_remove(struct screen *screen);

void screen_set_priority(struct screen *screen, enum priority priority);
void screen_set_duration(struct screen *screen, msec_t duration); /* 0 for `rotate` */
void screen_set_hidden(struct screen *screen, bool hidden);	  /* listed, but given no turn */
void screen_changed(struct screen *screen);			  /* its content did */

/* Offered every button press first, and returns true to keep it from doing anything else. */
typedef bool key_filter_fn(void *data, enum charlcd_button button);
void screens_set_key_filter(struct screens *screens, key_filter_fn *filter, void *data);

/* Chooses the screen to show, paints it, and returns when to do so again, or NEVER. */
msec_t screens_paint(struct screens *screens, struct canvas *canvas, msec_t now);

#endif
