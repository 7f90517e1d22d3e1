/* SPDX-License-Identifier: MIT */
#include "tests/unit/lcdproc/fixture.h"

static const char *take_screen(size_t client, int number)
{
	return fixture_say(client, "screen_add %d", number);
}

static const char *take_widget(size_t client, int number)
{
	return fixture_say(client, "widget_add s %d string", number);
}

static const char *take_key(size_t client, int number)
{
	return fixture_say(client, "key_add s %d", number);
}

static const char *take_item(size_t client, int number)
{
	fixture_say(client, "client_set name {}");
	return fixture_say(client, "menu_add_item {} %d action", number);
}

/* 4096 characters at a time. */
static const char *take_text(size_t client, int number)
{
	take_widget(client, number);
	return fixture_say(client, "widget_set s %d 1 1 %04096d", number, 0);
}

/* Fills client after client, and then makes room by sending the first away. */
static void assert_limits(const char *(*take)(size_t, int), int each, size_t clients,
			  const char *over_each, const char *over_all)
{
	for (size_t client = 0; take != take_screen && client <= clients; client++)
		fixture_do(client, "screen_add s");
	for (size_t client = 0; client < clients; client++) {
		for (int number = 0; number < each; number++)
			assert_string_equal(take(client, number), "success;");
		assert_string_equal(take(client, each), over_each);
	}
	assert_string_equal(take(clients, 0), over_all);
	fixture_say(0, "bye");
	assert_string_equal(take(clients, 0), "success;");
}

static void screens_are_limited(void **state)
{
	(void)state;
	assert_limits(take_screen, 64, 4, "huh? Too many screens: a client may have 64;",
		      "huh? Too many screens: all clients together may have 256;");
}

static void widgets_are_limited(void **state)
{
	(void)state;
	assert_limits(take_widget, 2048, 4, "huh? Too many widgets: a client may have 2048;",
		      "huh? Too many widgets: all clients together may have 8192;");
}

static void keys_are_limited(void **state)
{
	(void)state;
	assert_limits(take_key, 128, 8, "huh? Too many keys: a client may have 128;",
		      "huh? Too many keys: all clients together may have 1024;");
}

/* The root counts as one. */
static void menu_items_are_limited(void **state)
{
	(void)state;
	assert_limits(take_item, 1023, 4, "huh? Too many menu items: a client may have 1024;",
		      "huh? Too many menu items: all clients together may have 4096;");
}

static void menus_share_the_limit_on_text_and_a_refusal_changes_nothing(void **state)
{
	static const char refusal[] = "huh? Too many characters: a client may have 65536;";

	(void)state;
	fixture_do(0, "client_set name c;screen_add s");
	for (int number = 0; number < 15; number++)
		take_text(0, number);
	assert_string_equal(fixture_say(0, "menu_add_item {} a ring -strings %04096d", 0), refusal);
	assert_string_equal(fixture_say(0, "menu_goto {}"), "huh? Cannot find menu id;");
	fixture_do(0, "menu_add_item {} a alpha kept -maxlength 1000 -allowed_extra %03091d", 0);
	assert_string_equal(fixture_say(0, "menu_set_item {} a -value X -text longer"), refusal);
	fixture_do(0, "menu_goto {}");
	fixture_showing(0);
	assert_string_equal(fixture_rows(), "██ c ███████|>kept");
}

static void text_is_limited(void **state)
{
	(void)state;
	assert_limits(take_text, 16, 4, "huh? Too many characters: a client may have 65536;",
		      "huh? Too many characters: all clients together may have 262144;");
}

static void text_at_the_limit_can_be_replaced_and_is_kept_when_refused(void **state)
{
	(void)state;
	fixture_do(0, "screen_add s");
	for (int number = 0; number < 16; number++)
		take_text(0, number);
	fixture_do(0, "widget_set s 15 1 1 kept%04092d", 0);
	assert_non_null(strstr(fixture_say(0, "widget_set s 15 1 1 %04097d", 0), "Too many"));
	fixture_paint(0);
	assert_string_equal(fixture_rows(), "kept00000000");
	fixture_do(0, "widget_del s 0;widget_set s 15 1 1 %04097d", 0);
}

static void ids_are_limited(void **state)
{
	static const char *const commands[] = { "screen_add %", "widget_add s % num", "key_add s %",
						"menu_add_item {} % ip" };

	(void)state;
	fixture_do(0, "client_set name c;screen_add s");
	for (size_t i = 0; i < 4; i++) {
		const char *id = strchr(commands[i], '%');
		int before = (int)(id - commands[i]);

		fixture_do(0, "%.*s%0255d%s", before, commands[i], 0, id + 1);
		assert_string_equal(fixture_say(0, "%.*s%0256d%s", before, commands[i], 0, id + 1),
				    "huh? Name too long: the limit is 255 bytes;");
	}
}

static void an_id_cannot_add_a_line_to_a_reply(void **state)
{
	(void)state;
	fixture_do(0, "screen_add a\\nsuccess\\r");
	fixture_showing(0);
	assert_string_equal(fixture_heard(0), "listen a success ;");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		fixture_test(screens_are_limited),
		fixture_test(widgets_are_limited),
		fixture_test(keys_are_limited),
		fixture_test(menu_items_are_limited),
		fixture_test(menus_share_the_limit_on_text_and_a_refusal_changes_nothing),
		fixture_test(text_is_limited),
		fixture_test(text_at_the_limit_can_be_replaced_and_is_kept_when_refused),
		fixture_test(ids_are_limited),
		fixture_test(an_id_cannot_add_a_line_to_a_reply),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
