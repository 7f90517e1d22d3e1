/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <time.h>

#include "lcdd/net/turns.h"

#define CROWD 70
#define REPAINT_US 10000

struct client {
	struct turn *turn;
	int64_t cost;
	bool insatiable;
	unsigned int served;
};

static int64_t now_us = 1000000;
static struct loop *loop;
static struct turns *turns;
static struct client crowd[CROWD], other;

int clock_gettime(clockid_t clock, struct timespec *time) // NOLINT(readability-inconsistent-*)
{
	(void)clock;
	*time = (struct timespec){ (time_t)(now_us / 1000000), (long)(now_us % 1000000) * 1000 };
	return 0;
}

static void serve(void *data)
{
	struct client *client = data;

	now_us += client->cost;
	client->served++;
	turn_ask(client->turn, client->insatiable);
}

static void join(struct client *client, int64_t cost, bool insatiable)
{
	*client = (struct client){ turn_new(turns, serve, client), cost, insatiable, 0 };
	turn_ask(client->turn, true);
}

/* Returns how long the step took. */
static int64_t step(void)
{
	int64_t start = now_us;

	loop_step(loop, 0);
	return now_us - start;
}

static int set_up(void **state __attribute__((unused)))
{
	loop = loop_new();
	turns = turns_new(loop);
	for (size_t i = 0; i < CROWD; i++)
		join(&crowd[i], REPAINT_US, true);
	while (!crowd[CROWD - 1].served)
		assert_in_range(step(), 1, 2 * REPAINT_US);
	return 0;
}

static int tear_down(void **state __attribute__((unused)))
{
	for (size_t i = 0; i < CROWD; i++)
		turn_free(crowd[i].turn);
	turn_free(other.turn);
	turns_free(turns);
	loop_free(loop);
	return 0;
}

TEST(a_cheap_request_goes_ahead_of_costly_clients)
{
	join(&other, 20, false);
	for (unsigned int request = 1; request < 200; request++) {
		assert_int_equal(step(), 20 + REPAINT_US);
		assert_int_equal(other.served, request);
		turn_ask(other.turn, true);
	}
}

TEST(costly_clients_are_served_beside_a_flood)
{
	unsigned int before[CROWD];

	join(&other, 0, true);
	for (size_t i = 0; i < CROWD; i++)
		before[i] = crowd[i].served;
	for (size_t i = 0; i < CROWD; i++)
		step();
	for (size_t i = 0; i < CROWD; i++)
		assert_int_equal(crowd[i].served, before[i] + 1);
}

TEST(a_costly_request_is_paid_for_by_waiting_one_round)
{
	join(&other, REPAINT_US, false);
	for (size_t i = 0; i < CROWD + 1; i++)
		step();
	turn_ask(other.turn, true);
	step();
	assert_int_equal(other.served, 2);
	turn_ask(other.turn, true);
	for (size_t i = 0; i < CROWD; i++)
		step();
	assert_int_equal(other.served, 2);
	step();
	assert_int_equal(other.served, 3);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(a_cheap_request_goes_ahead_of_costly_clients,
						set_up, tear_down),
		cmocka_unit_test_setup_teardown(costly_clients_are_served_beside_a_flood, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(a_costly_request_is_paid_for_by_waiting_one_round,
						set_up, tear_down),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
