/* SPDX-License-Identifier: MIT */
/* unit.h, and what cmocka lacks. Include it first. */
#ifndef TESTS_UNIT_CHECKS_H
#define TESTS_UNIT_CHECKS_H

#include <string.h>

#include "tests/unit/unit.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

/* On failure it prints both. */
#define assert_contains(text, part) assert_string_equal(whole_unless_within((text), (part)), (part))

static inline const char *whole_unless_within(const char *text, const char *part)
{
	return strstr(text, part) ? part : text;
}

#endif
