/* SPDX-License-Identifier: MIT */
/* One pin as people write it: none, a number, an expander's own label, or a GPIO line's name. */
#ifndef LIB_SETTINGS_PIN_H
#define LIB_SETTINGS_PIN_H

#include "lib/settings/settings.h"

#define PORT_BITS 8

/* An empty text gives PIN_UNSET. Returns 0 or -EINVAL. */
int pin_parse(struct pin *pin, const char *text, struct failure *failure);

/* Turns a label that the backend's chip has (P3, GP3, A3, GPB3) into its number. */
struct pin pin_on_backend(struct pin pin, enum backend backend);

bool pin_equal(const struct pin *a, const struct pin *b);

/* For a number that is out of range: the end of a sentence on what it may be, or "". */
const char *pin_sysfs_hint(const struct pin *pin);

/* Returns `text`. */
const char *pin_format(const struct pin *pin, enum backend backend, char text[SETTING_TEXT_SIZE]);

#endif
