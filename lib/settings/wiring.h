/* SPDX-License-Identifier: MIT */
/* Pin maps, and what settings_wiring() makes of them. */
#ifndef LIB_SETTINGS_WIRING_H
#define LIB_SETTINGS_WIRING_H

#include "lib/settings/settings.h"

enum pinmap pinmap_default(enum backend backend);

/* The chip on the boards that have this pin map. */
enum backend pinmap_backend(enum pinmap pinmap);

/* The backend's pin map with no overrides. Nothing is wired on gpio. */
void wiring_of_pinmap(const struct settings *settings, enum pinmap pinmap, struct wiring *wiring);

/* Checks that the panel can be driven through it, on the settings' backend. 0 or -EINVAL. */
int wiring_check(const struct settings *settings, const struct wiring *wiring, const char **key,
		 struct failure *failure);

/* The pin map that settings_wiring() starts from, which on sim may not be the one given. */
enum pinmap wiring_pinmap(const struct settings *settings);

#endif
