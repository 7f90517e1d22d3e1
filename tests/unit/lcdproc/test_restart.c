/* SPDX-License-Identifier: MIT */
/* New words start a moving widget again, and a figure that ticks does not. */
#include "common/base/macros.h"
#include "tests/unit/lcdproc/fixture.h"

static const char *at(int64_t tick)
{
	fixture_paint(tick);
	return fixture_rows();
}

static void set(const char *id, const char *place, const char *text)
{
	fixture_do(0, "widget_set s %s %s \"%s\"", id, place, text);
}

static void scrollers_and_titles_start_again(void **state)
{
	static const struct {
		const char *type;
		const char *place;
		const char *moved; /* at tick 9 */
		const char *start;
		int64_t first_wait;
	} kinds[] = {
		{ "scroller", "1 1 6 1 h 2", "low Su", "Eleano", 4 },
		{ "scroller", "1 1 6 1 m 2", "ellow", "   Ele", 2 },
		{ "scroller", "1 1 6 1 v 4", " Subma", "Eleano", 8 },
		{ "title", "", "██ low Su ██", "██ Eleano ██", 7 },
	};

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		fixture_do(0, "screen_add s;widget_add s w %s", kinds[i].type);
		set("w", kinds[i].place, "Yellow Submarine 0:09");
		at(0);
		set("w", kinds[i].place, "Yellow Submarine 0:10");
		assert_string_equal(at(9), kinds[i].moved);
		set("w", kinds[i].place, "Eleanor Rigby 0:00");
		assert_int_equal(fixture_paint(9), 9 + kinds[i].first_wait);
		assert_string_equal(fixture_rows(), kinds[i].start);
		fixture_do(0, "screen_del s");
	}
}

static void a_scroller_beside_it_keeps_its_place(void **state)
{
	(void)state;
	fixture_do(0, "screen_add s;widget_add s a scroller;widget_add s b scroller");
	set("a", "1 1 6 1 h 1", "Yellow Submarine");
	set("b", "1 2 6 2 h 1", "The Beatles");
	at(0);
	set("a", "1 1 6 1 h 1", "Eleanor Rigby");
	assert_string_equal(at(5), "Eleano|Beatle");
}

/* Three rows, of which one shows at a time, for 10 ticks. */
static void check_container(const char *in)
{
	fixture_resize(12, 1);
	fixture_do(0, "widget_add s a string %s;widget_add s b string %s;widget_add s c string %s",
		   in, in, in);
	set("a", "1 1", "one");
	set("b", "1 2", "two 1");
	set("c", "1 3", "three");
	at(0);
	set("b", "1 2", "two 2");
	assert_string_equal(at(15), "two 2");
	set("a", "1 1", "uno");
	assert_string_equal(at(15), "uno");
	assert_string_equal(at(24), "uno");

	/* A row that keeps changing lets the pass go on, until all the words are new. */
	set("a", "1 1", "eins");
	assert_string_equal(at(25), "two 2");
	set("b", "1 2", "zwei");
	assert_string_equal(at(35), "three");
	set("c", "1 3", "drei");
	assert_string_equal(at(36), "eins");
}

static void a_frame_goes_back_to_its_top(void **state)
{
	(void)state;
	fixture_do(0, "screen_add s;widget_add s f frame;widget_set s f 1 1 12 1 12 3 v 10");
	check_container("-in f");
}

static void a_tall_screen_goes_back_to_its_top(void **state)
{
	(void)state;
	fixture_do(0, "screen_add s;screen_set s hgt 3 duration 30");
	check_container("");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		fixture_test(scrollers_and_titles_start_again),
		fixture_test(a_scroller_beside_it_keeps_its_place),
		fixture_test(a_frame_goes_back_to_its_top),
		fixture_test(a_tall_screen_goes_back_to_its_top),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
