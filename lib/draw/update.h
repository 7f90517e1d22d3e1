/* SPDX-License-Identifier: MIT */
/* The shortest way from what a controller holds to what we want it to. */
#ifndef LIB_DRAW_UPDATE_H
#define LIB_DRAW_UPDATE_H

#include "lib/controller/controller.h"

/* How many bytes of memory differ. */
unsigned int update_size(const struct controller *controller, const struct contents *wanted);

/* The address counter ends at the wanted address only if the cursor shows. */
void update(struct controller *controller, const struct contents *wanted);

#endif
