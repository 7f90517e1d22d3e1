/* SPDX-License-Identifier: MIT */
/* Settings for tests, written as "key=value;key=value". */
#ifndef TESTS_UNIT_SETTINGS_GIVEN_H
#define TESTS_UNIT_SETTINGS_GIVEN_H

#include "lib/settings/settings.h"

#define GIVEN_GPIO "backend=gpio;chip=c;pin_rs=25;pin_e=24;pin_d4=23;pin_d5=17;pin_d6=18;pin_d7=22;"

/* Checks that they are valid, and that what settings_get() gives means the same. Lasts one call. */
const struct settings *given_valid(const char *pairs);

/* Checks that each pair is taken, but that together they are refused. */
void given_conflict(const char *pairs, const char *blamed_key, const char *reason);

/* Checks that the value is refused, and changes nothing. */
void given_bad_value(const char *key, const char *value, const char *reason);

/* Lasts one call. */
const char *given_value(const struct settings *settings, const char *key);

#endif
