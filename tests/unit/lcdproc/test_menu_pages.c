/* SPDX-License-Identifier: MIT */
/* How menus look. */
#include "tests/unit/lcdproc/fixture.h"

#define STEP 400

static void add_demo(void)
{
	fixture_add_item("a action Action");
	fixture_add_item("c checkbox Check");
	fixture_add_item("r ring Ring -strings one\\ttwo");
	fixture_add_item("m menu More");
	fixture_add_item("s slider Slider -mintext lo -maxtext hi");
	fixture_add_item("n numeric Number -minvalue -50 -value -52");
	fixture_do(0, "menu_set_item {} _client_menu_ -text Demo;menu_goto {}");
}

static void four_rows(void **state)
{
	(void)state;
	fixture_resize(20, 4);
	add_demo();
	assert_page("██ Demo ████████████|>Action| Check            ☐| Ring           one↓");
	fixture_press("nenenn");
	assert_page(" Check            ☑↑| Ring           two| More >|>Slider          25↓");
	fixture_press("e");
	assert_page("Slider|| ████▍|lo                hi");
	fixture_press("eneeeee");
	assert_page("Number|| -52|Out of range");
	assert_int_equal(fixture.canvas.cursor, CHARLCD_CURSOR_LINE);
	assert_int_equal(fixture.canvas.cursor_row, 2);
	assert_int_equal(fixture.canvas.cursor_column, 1);
	fixture_press("mn");
	assert_page("██ Demo ████████████|>Action| Check            ☑| Ring           two↓");
	fixture_do(0, "menu_goto r");
	assert_page(" Check            ☑↑|>Ring           two| More >| Slider          25↓");
}

static void two_rows(void **state)
{
	(void)state;
	fixture_resize(16, 2);
	add_demo();
	assert_page("██ Demo ████████|>Action        ↓");
	fixture_press("n");
	assert_page(" Action        ↑|>Check        ☐↓");
	fixture_do(0, "menu_goto s");
	assert_page("Slider|lo███         hi");
	fixture_do(0, "menu_goto n");
	assert_page("Number| -52");
	fixture_press("eeee");
	assert_page("Out of range| -52");
}

static void one_row(void **state)
{
	(void)state;
	fixture_resize(16, 1);
	add_demo();
	assert_page(">Action (Demo) ↓");
	fixture_resize(8, 1);
	fixture_press("nn");
	assert_page(">Ri one↓");
	fixture_press("nnn");
	assert_page(">Nu -52↑");
	fixture_press("eeeee");
	assert_page("Out of r");
	fixture_press("e");
	assert_page(" -52");
	fixture_do(0, "menu_goto s");
	assert_page("lo█   hi");
}

static void the_selected_item_scrolls_and_the_others_end_in_an_ellipsis(void **state)
{
	(void)state;
	fixture_resize(8, 3);
	fixture_add_item("a action {Shut down}");
	fixture_add_item("b action {Log out now}");
	fixture_do(0, "menu_goto {}");
	assert_page("█ app ██|>Shut d| Log o…");
	fixture_showing(3 * STEP);
	assert_string_equal(fixture_rows(), "█ app ██|>hut do| Log o…");
	fixture_do(0, "menu_set_item {} b -text Off");
	fixture_showing(2 * STEP);
	assert_string_equal(fixture_rows(), "█ app ██|>t down| Off");
	fixture_press("n");
	assert_int_equal(screens_paint(fixture.screens, &fixture.canvas, clock_now()), NEVER);
	fixture_press("n");
	assert_page("█ app ██|>Shut d| Off");
}

static void an_editor_follows_its_cursor(void **state)
{
	(void)state;
	fixture_resize(8, 2);
	fixture_add_item("i ip Address -value 10.0.0.250");
	fixture_do(0, "menu_goto i");
	assert_page("Address| 010.000");
	fixture_press("eeeeeeeeeee");
	assert_page("Address|.000.250");
	assert_int_equal(fixture.canvas.cursor_column, 7);
	fixture_add_item("t alpha Name -value Köln");
	fixture_do(0, "menu_goto t");
	fixture_press("ee");
	assert_page("Name| Köln");
	assert_int_equal(fixture.canvas.cursor_column, 3);
}

static void a_password_is_masked_everywhere(void **state)
{
	(void)state;
	fixture_add_item("p alpha PIN -value 1234 -password_char *");
	fixture_do(0, "menu_goto {}");
	assert_page("██ app █████|>PIN   ****");
	fixture_press("eneeeen");
	assert_page("PIN|| *****");
	assert_press("ee", "update p 2234A;leave p;enter _client_menu_;");
	/* A mask that draws nothing is no reason to show the text. */
	fixture_do(0, "menu_set_item {} p -password_char \001");
	assert_page("██ app █████|>PIN  *****");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		fixture_test(four_rows),
		fixture_test(two_rows),
		fixture_test(one_row),
		fixture_test(the_selected_item_scrolls_and_the_others_end_in_an_ellipsis),
		fixture_test(an_editor_follows_its_cursor),
		fixture_test(a_password_is_masked_everywhere),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
