/* SPDX-License-Identifier: MIT */
/* What LCDd also does is in tests/e2e/lcdproc/menus.txt. Here are the cases that it cannot judge.
 */
#include "tests/unit/lcdproc/fixture.h"

#define BUTTON(name) (1U << CHARLCD_BUTTON_##name)

static void the_top_menu_lists_the_roots_and_nothing_else(void **state)
{
	(void)state;
	fixture_resize(18, 4);
	assert_false(screens_take_key(fixture.screens, CHARLCD_BUTTON_MENU));
	fixture_do(1, "client_set name older;menu_add_item {} a action;client_set name later");
	fixture_add_item("a action");
	assert_press("m", "");
	assert_page("██ LCDproc Menu ██|>older >| app >");
	assert_press("ne", "enter _client_menu_;");
	assert_string_equal(fixture_say(0, "bye"), "menuevent leave _client_menu_;");
	assert_page("██ LCDproc Menu ██|>older >");
	fixture_do(1, "menu_del_item a");
	assert_string_equal(fixture_showing(0), "");
}

static void a_client_cannot_reach_anothers_items(void **state)
{
	(void)state;
	fixture_add_item("mine menu");
	fixture_do(0, "menu_add_item mine a action;menu_set_main mine;menu_goto mine");
	fixture_do(1, "client_set name other;menu_add_item {} a action");
	assert_string_equal(
		fixture_say(1, "menu_goto mine;menu_set_main mine;menu_del_item mine;"
			       "menu_add_item mine b action;menu_set_item {} a -next mine"),
		"huh? Cannot find menu id;huh? Cannot find menu id;huh? Cannot find item;"
		"huh? Cannot find menu id;huh? Cannot find successor 'mine' for item 'a';success;");
	fixture_do(1, "menu_goto _quit_;menu_set_main _main_;menu_del_item a");
	assert_press("emm", "select a;leave mine;enter mine;");
	assert_string_equal(fixture_heard(1), "");
	assert_string_equal(fixture_say(0, "menu_goto _quit_"), "menuevent leave mine;success;");
}

static void the_main_menu_lapses_with_its_client(void **state)
{
	(void)state;
	fixture_add_item("a action");
	fixture_do(1, "client_set name other;menu_add_item {} m menu;menu_set_main m");
	fixture_say(1, "bye");
	assert_press("me", "enter _client_menu_;");
}

static void a_menu_covers_input_screens_and_takes_their_keys(void **state)
{
	(void)state;
	fixture_add_item("a action");
	fixture_do(1, "screen_add s;screen_set s priority alert;client_add_key -exclusively Enter");
	fixture_showing(0);
	fixture_do(0, "menu_goto {}");
	fixture_do(2, "screen_add t;screen_set t priority input");
	assert_string_equal(fixture_showing(FIXTURE_ROTATE), "menu");
	assert_string_equal(fixture_showing(FIXTURE_ROTATE), "menu");
	assert_press("emm", "select a;leave _client_menu_;");
	assert_string_equal(fixture_heard(1), "listen s;ignore s;");
	assert_string_equal(fixture_showing(0), "lcdproc#t");
}

static void note_choice(void *data, enum menu_event event, const struct item *item)
{
	if (event == MENU_SELECT)
		*(const struct item **)data = item;
}

static void a_client_waits_behind_a_scripts_list(void **state)
{
	static const struct menu_listener listener = { .event = note_choice };
	struct item *list = item_new(NULL, ITEM_LIST, CHARSET_TEXT, "", NULL);
	struct item *answer = item_new(list, ITEM_ACTION, CHARSET_TEXT, "", NULL);
	const struct item *chosen = NULL;
	struct menu *menu = menu_new(fixture.menus, &listener, &chosen);

	(void)state;
	menu_go(menu, list);
	uint64_t appearance = menus_appearance(fixture.menus);

	fixture_add_item("a action");
	fixture_do(0, "menu_goto {}");
	assert_int_equal(menus_appearance(fixture.menus), appearance);
	assert_press("e", "");
	assert_ptr_equal(chosen, answer);
	assert_press("me", "select a;");
	assert_int_not_equal(menus_appearance(fixture.menus), appearance);
	menu_free(menu);
	item_free(list);
}

static void the_parent_need_not_be_right(void **state)
{
	(void)state;
	fixture_add_item("m menu");
	fixture_do(0, "menu_add_item m a action;menu_add_item m b action;menu_add_item m c action");
	fixture_do(0, "menu_del_item nowhere a;menu_del_item {} b;menu_set_item x c -text C");
	assert_string_equal(fixture_say(0, "menu_add_item c d action"),
			    "huh? Cannot find menu id;");
	fixture_do(0, "menu_goto m");
	assert_page(">C");
}

static void values_are_fitted_after_the_last_option(void **state)
{
	(void)state;
	fixture_add_item("s slider -value 200 -maxvalue 500");
	fixture_add_item("r ring -value -1 -strings a\\tb\\tc");
	fixture_add_item("t alpha -value Kölsch-12345 -maxlength 4");
	fixture_do(0, "menu_goto {}");
	assert_page("██ app █████|>       200|          c|       Köls");
	assert_string_equal(fixture_say(0, "menu_set_item {} s -value 2147483648"),
			    "huh? Value out of range at option: \"-value\";success;");
}

static void what_breaks_lcdds_menus_does_no_harm(void **state)
{
	(void)state;
	fixture_add_item("s slider Level -minvalue 7 -maxvalue 7");
	fixture_add_item("empty menu Empty");
	fixture_add_item("h checkbox -is_hidden true");
	fixture_add_item("c checkbox Check -value on");
	fixture_do(0, "menu_goto s");
	assert_page("Level");
	assert_press("nm", "plus s 7;leave s;enter _client_menu_;");
	assert_press("p", "");
	assert_page("██ app █████| Level    7| Empty >|>Check    ☑");
	assert_press("penpem", "leave _client_menu_;enter empty;leave empty;enter _client_menu_;");
	fixture_add_item("a action Act");
	fixture_do(0, "menu_goto _quit_;menu_goto a");
	assert_press("e", "select a;");
}

static void the_selection_stays_near_when_its_item_goes(void **state)
{
	(void)state;
	fixture_add_item("a action");
	fixture_add_item("b action");
	fixture_add_item("c action");
	fixture_add_item("d action");
	fixture_do(0, "menu_goto c;menu_del_item a");
	assert_press("e", "select c;");
	fixture_do(0, "menu_del_item c");
	assert_press("e", "select d;");
	fixture_do(0, "menu_set_item {} d -is_hidden true");
	assert_press("e", "select b;");
}

/* The display drops a press that began before the latest appearance was on the glass. */
static void a_selection_that_moves_by_itself_is_a_new_appearance(void **state)
{
	(void)state;
	fixture_add_item("a action");
	fixture_add_item("b action");
	fixture_add_item("c action");
	fixture_do(0, "menu_goto {}");
	uint64_t appearance = menus_appearance(fixture.menus);

	fixture_do(0, "menu_add_item {} d action;menu_set_item {} a -text A;menu_del_item d");
	assert_int_equal(menus_appearance(fixture.menus), appearance);
	fixture_do(0, "menu_del_item a");
	assert_int_equal(menus_appearance(fixture.menus), appearance + 1);
	fixture_do(0, "menu_set_item {} b -is_hidden true");
	assert_int_equal(menus_appearance(fixture.menus), appearance + 2);
}

static void a_jump_finds_an_item_that_was_added_again(void **state)
{
	(void)state;
	fixture_add_item("m menu");
	fixture_add_item("a action -next m");
	fixture_do(0, "menu_goto a;menu_del_item m");
	assert_press("e", "select a;");
	fixture_add_item("m menu");
	assert_press("e", "select a;leave _client_menu_;enter m;");
}

static void next_and_dismiss_can_set_every_kind_of_value(void **state)
{
	(void)state;
	menus_set_buttons(fixture.menus, BUTTON(NEXT) | BUTTON(DISMISS));
	fixture_add_item("s slider -value 90 -stepsize 7");
	fixture_add_item("n numeric -minvalue -99");
	fixture_add_item("t alpha");
	fixture_add_item("i ip -value 9.0.0.0");
	fixture_do(0, "menu_goto s");
	assert_press("nnnn", "plus s 97;plus s 100;plus s 0;plus s 7;");
	fixture_press("ene");
	assert_press("nennnnennnee", "update n -42;leave n;enter _client_menu_;");
	fixture_press("ne");
	assert_press("nnenee", "update t BA;leave t;enter _client_menu_;");
	fixture_press("ne");
	assert_press("eeneeeeeeeeene", "update i 10.0.0.1;leave i;enter _client_menu_;");
}

static void an_edit_keeps_characters_whole_and_counts_each_once(void **state)
{
	(void)state;
	fixture_add_item("t alpha -value Köln -allow_caps false -allowed_extra ö0ü -next _none_");
	fixture_do(0, "menu_goto t");
	assert_press("eneeee", "update t Küln;");
	assert_press("meppeeee", "update t K9ln;");
}

static void a_new_value_replaces_an_edit_and_a_new_label_does_not(void **state)
{
	(void)state;
	fixture_add_item("n numeric Old -value 10");
	fixture_do(0, "menu_goto n");
	fixture_press("n");
	fixture_do(0, "menu_set_item {} n -text New");
	assert_page("New|| 20");
	fixture_do(0, "menu_set_item {} n -value 10");
	assert_page("New|| 10");
}

static void addresses_may_be_abbreviated_or_wrong(void **state)
{
	(void)state;
	fixture_resize(20, 4);
	fixture_add_item("v ip -v6 true -value fe80::1");
	fixture_add_item("w ip -value 1.2.3.256");
	fixture_do(0, "menu_goto w");
	assert_page("|| 000.000.000.000|Invalid Address");
	menus_set_buttons(fixture.menus,
			  BUTTON(NEXT) | BUTTON(PREVIOUS) | BUTTON(BACKLIGHT) | BUTTON(DOWN));
	fixture_do(0, "menu_goto v");
	assert_press("nue", "update v ff80:0:0:0:0:0:0:1;leave v;enter _client_menu_;");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		fixture_test(the_top_menu_lists_the_roots_and_nothing_else),
		fixture_test(a_client_cannot_reach_anothers_items),
		fixture_test(the_main_menu_lapses_with_its_client),
		fixture_test(a_menu_covers_input_screens_and_takes_their_keys),
		fixture_test(a_client_waits_behind_a_scripts_list),
		fixture_test(the_parent_need_not_be_right),
		fixture_test(values_are_fitted_after_the_last_option),
		fixture_test(what_breaks_lcdds_menus_does_no_harm),
		fixture_test(the_selection_stays_near_when_its_item_goes),
		fixture_test(a_selection_that_moves_by_itself_is_a_new_appearance),
		fixture_test(a_jump_finds_an_item_that_was_added_again),
		fixture_test(next_and_dismiss_can_set_every_kind_of_value),
		fixture_test(an_edit_keeps_characters_whole_and_counts_each_once),
		fixture_test(a_new_value_replaces_an_edit_and_a_new_label_does_not),
		fixture_test(addresses_may_be_abbreviated_or_wrong),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
