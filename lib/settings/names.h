/* SPDX-License-Identifier: MIT */
/* What the settings call things. Each list is in the order of its enum, and ends in NULL. */
#ifndef LIB_SETTINGS_NAMES_H
#define LIB_SETTINGS_NAMES_H

extern const char *const backend_words[];
extern const char *const pinmap_words[];
extern const char *const polarity_words[]; /* by whether it is active low */
extern const char *const signal_keys[];
extern const char *const button_keys[];

#endif
