/* SPDX-License-Identifier: MIT */
#include "tests/unit/unit.h"

#include "common/base/macros.h"
#include "lcdd/net/pacing.h"

#define START 100000

struct client {
	struct pacing pacing;
	msec_t now;
};

/* Sends commands, each as soon as the last is answered. Returns how long they were delayed. */
static msec_t ask(struct client *client, int count)
{
	msec_t start = client->now;

	for (int i = 0; i < count; i++) {
		pacing_note_round_trip(&client->pacing, client->now);
		msec_t due = pacing_line_due(&client->pacing, client->now);

		client->now = MAX(client->now, due);
		pacing_note_reply(&client->pacing, client->now);
	}
	return client->now - start;
}

static void a_client_that_never_pauses_gets_32_replies_a_second(void **state)
{
	struct client client = { .now = START };

	(void)state;
	assert_int_equal(ask(&client, 1024), 0);
	assert_int_equal(ask(&client, 32), 992);
	client.now += 5;
	assert_int_equal(ask(&client, 1), 26);
	client.now += 2000;
	assert_int_equal(ask(&client, 1024), 0);
}

static void bursts_with_pauses_between_are_never_slowed(void **state)
{
	struct client client = { .now = START };

	(void)state;
	for (int i = 0; i < 1000; i++) {
		assert_int_equal(ask(&client, 40), 0);
		client.now += 50;
	}
}

static void an_event_has_a_gap_on_each_side(void **state)
{
	struct client client = { .now = START };

	(void)state;
	ask(&client, 1);
	pacing_note_event(&client.pacing);
	assert_int_equal(client.pacing.send_at, START + 62);
	assert_int_equal(ask(&client, 1), 124);
	assert_int_equal(ask(&client, 1), 0);

	client.now += 5000;
	pacing_note_event(&client.pacing);
	assert_true(client.pacing.send_at <= client.now);
	client.now += 5000;
	assert_int_equal(ask(&client, 1), 62);
}

static void a_stream_of_events_does_not_keep_a_line_waiting(void **state)
{
	struct pacing pacing = { 0 };

	(void)state;
	for (msec_t now = START; now < START + 100; now++) {
		pacing_note_event(&pacing);
		assert_int_equal(pacing_line_due(&pacing, now), START + 62);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_client_that_never_pauses_gets_32_replies_a_second),
		cmocka_unit_test(bursts_with_pauses_between_are_never_slowed),
		cmocka_unit_test(an_event_has_a_gap_on_each_side),
		cmocka_unit_test(a_stream_of_events_does_not_keep_a_line_waiting),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
