/* SPDX-License-Identifier: MIT */
#include "tests/unit/unit.h"

#include "lcdd/os/loop.h"

#define HOUR_MS 3600000

static void count(void *data)
{
	(*(int *)data)++;
}

/* Saving relies on this: a steady stream of changes must not put the save off for ever. */
static void timer_set_by_keeps_the_sooner_deadline(void **state)
{
	struct loop *loop = loop_new();
	int fired = 0;
	struct timer *timer = timer_new(loop, count, &fired);

	(void)state;
	timer_set_by(timer, clock_now() + HOUR_MS);
	loop_step(loop, 0);
	assert_int_equal(fired, 0);
	timer_set_by(timer, 0);
	timer_set_by(timer, clock_now() + HOUR_MS);
	loop_step(loop, 0);
	loop_step(loop, 0);
	assert_int_equal(fired, 1);
	timer_free(timer);
	loop_free(loop);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(timer_set_by_keeps_the_sooner_deadline),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
