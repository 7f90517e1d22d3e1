/* SPDX-License-Identifier: MIT */
/*
 * An open panel, which these calls keep as `wanted` says, through bus errors and faults. Each one
 * that returns int reconnects first if need be, and gives the bus's error or 0 unless it says more.
 */
#ifndef LIB_DRAW_PANEL_H
#define LIB_DRAW_PANEL_H

#include "lib/controller/controller.h"
#include "lib/light/light.h"

struct panel {
	struct bus *bus;
	struct controller *controllers[MAX_CONTROLLERS];
	struct contents wanted[MAX_CONTROLLERS];
	struct light *light;
	bool lost;	   /* the last use of the bus failed, so the shadows mean nothing */
	bool has_answered; /* reads have worked since the last outage, so silence is a fault */
};

/* Leaves the panel's memory as it is. After a failure, the bus is disconnected. */
int panel_open(struct panel *panel, struct bus *bus, const struct controller_ops *ops,
	       struct light *light, bool on);
void panel_close(struct panel *panel);

/* Sends what differs from `wanted` and `light`. */
int panel_show(struct panel *panel);

/* As charlcd_check() and charlcd_refresh(). */
int panel_check(struct panel *panel);
int panel_refresh(struct panel *panel);

/*
 * Between these two, the caller may use a controller directly. If the bus carried all of it, what
 * the controller then holds becomes what is wanted.
 */
int panel_lend(struct panel *panel, unsigned int controller);
int panel_take_back(struct panel *panel, unsigned int controller);

bool panel_is_readable(const struct panel *panel);

/* As plate_read_fn. While the panel is lost no button is down, and the bus is left alone. */
int panel_read_buttons(struct panel *panel, unsigned int *down);

#endif
