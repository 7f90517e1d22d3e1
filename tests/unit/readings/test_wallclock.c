/* SPDX-License-Identifier: MIT */
#include "tests/unit/unit.h"

#include <stdlib.h>
#include <time.h>

#include "lcdd/readings/wallclock.h"

/* The real clock, held still so that the two clocks keep an exact distance. */
static struct timespec wall;

int clock_gettime(clockid_t clock, struct timespec *time) // NOLINT(readability-inconsistent-*)
{
	*time = clock == CLOCK_REALTIME ? wall : (struct timespec){ 100, 900000000 };
	return 0;
}

#define NOW 100900
#define LUNCH 1767270896 /* 2026-01-01 12:34:56 UTC */

static void expect(const char *format, msec_t now, const char *expected, msec_t wait)
{
	locale_t english = wallclock_open_locale(NULL);
	char text[WALLCLOCK_TEXT_SIZE];

	assert_int_equal(wallclock_format(format, english, now, text) - now, wait);
	freelocale(english);
	assert_string_equal(text, expected);
}

static int set_up(void **state __attribute__((unused)))
{
	wall = (struct timespec){ LUNCH, 250000000 };
	return setenv("TZ", "UTC0", 1);
}

static int tear_down(void **state __attribute__((unused)))
{
	return unsetenv("TZ");
}

static void changes_on_the_second(void **state __attribute__((unused)))
{
	expect("%T", NOW, "12:34:56", 750);
	expect("%T", NOW + 749, "12:34:56", 1);
	expect("%T", NOW + 750, "12:34:57", 1000);
	expect("%s", NOW, "1767270896", 750);
	expect("%r", NOW, "12:34:56 PM", 750);
}

static void changes_on_the_minute_without_seconds(void **state __attribute__((unused)))
{
	expect("%H:%M", NOW, "12:34", 3750);
	expect("%H:%M", NOW + 3750, "12:35", 60000);
	expect("%%S %a", NOW, "%S Thu", 3750);
}

static void is_never_early(void **state __attribute__((unused)))
{
	wall.tv_nsec = 250999999;
	expect("%S", NOW, "56", 750);
}

static void follows_a_step_and_a_new_zone(void **state __attribute__((unused)))
{
	wall.tv_sec = 5;
	expect("%F %T", NOW, "1970-01-01 00:00:05", 750);
	setenv("TZ", "IST-5:30", 1);
	expect("%R %Z", NOW, "05:30 IST", 54750);
}

static void puts_intervals_on_the_clocks_ticks(void **state __attribute__((unused)))
{
	assert_int_equal(wallclock_next(NOW, 1000), NOW + 750);
	assert_int_equal(wallclock_next(NOW, 5000), NOW + 3750);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(changes_on_the_second, set_up, tear_down),
		cmocka_unit_test_setup_teardown(changes_on_the_minute_without_seconds, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(is_never_early, set_up, tear_down),
		cmocka_unit_test_setup_teardown(follows_a_step_and_a_new_zone, set_up, tear_down),
		cmocka_unit_test_setup_teardown(puts_intervals_on_the_clocks_ticks, set_up,
						tear_down),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
