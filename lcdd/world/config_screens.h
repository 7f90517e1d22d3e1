/* SPDX-License-Identifier: MIT */
/* Puts the screens that a config describes on their displays. */
#ifndef LCDD_WORLD_CONFIG_SCREENS_H
#define LCDD_WORLD_CONFIG_SCREENS_H

#include "lcdd/display/display.h"
#include "lcdd/template/template.h"

/*
 * Replaces those of the config before. `displays` are in the order of the config's. A screen with
 * `when` is hidden, unless it had the same `when` before: then it stays as it was.
 */
void config_screens_replace(const struct config *config, struct display *const *displays,
			    struct sources *sources);

#endif
