/* SPDX-License-Identifier: MIT */
/* cmocka with the headers that it needs, and checks that it lacks. Include it first. */
#ifndef TESTS_UNIT_CHECKS_H
#define TESTS_UNIT_CHECKS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>
/* cmocka's fail() gives way to the one in failure.h. */
#undef fail

#define TEST(name) static void name(void **state __attribute__((unused)))

/* On failure it prints both. */
#define assert_contains(text, part) assert_string_equal(whole_unless_within((text), (part)), (part))

static inline const char *whole_unless_within(const char *text, const char *part)
{
	return strstr(text, part) ? part : text;
}

#endif
