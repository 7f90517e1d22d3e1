/* SPDX-License-Identifier: MIT */
/* Between frames and the memory of one controller: where cells go, and which glyph gets a slot. */
#ifndef LIB_DRAW_COMPOSE_H
#define LIB_DRAW_COMPOSE_H

#include "lib/controller/contents.h"
#include "lib/frame/frame.h"

/* Changes `contents`, which is what the glass shows, into what shows the plan. */
void compose(struct contents *contents, const struct geometry *geometry, unsigned int controller,
	     const struct frame_plan *plan, bool on);

/* The other way: puts the controller's cells, and its cursor if it has one, into a frame. */
void decompose(const struct contents *contents, const struct geometry *geometry,
	       unsigned int controller, struct charlcd_frame *frame);

#endif
