/* SPDX-License-Identifier: MIT */
/* The sequences of moving widgets are those that LCDd 0.5.9 was seen to draw. */
#include "common/base/macros.h"
#include "tests/unit/lcdproc/fixture.h"

static void add(const char *id, const char *type, const char *arguments)
{
	fixture_say(0, "screen_add s");
	fixture_do(0, "widget_add s %s %s;widget_set s %s %s", id, type, id, arguments);
}

static void assert_still(const char *rows)
{
	assert_int_equal(fixture_paint(0), LP_STILL);
	assert_string_equal(fixture_rows(), rows);
}

static void assert_alone(const char *type, const char *arguments, const char *rows)
{
	add("w", type, arguments);
	assert_still(rows);
	fixture_do(0, "widget_del s w");
}

/* Follows the wake-ups that painting asks for: "TICK:ROWS" for each, until tick `end`. */
static void assert_film(int64_t end, const char *expected)
{
	struct buffer film = { 0 };

	for (int64_t tick = 0, next; tick < end; tick = next) {
		next = fixture_paint(tick);
		assert_true(next > tick);
		buffer_printf(&film, "%s%d:%s", tick ? "," : "", (int)tick, fixture_rows());
	}
	assert_string_equal(buffer_text(&film), expected);
	buffer_release(&film);
}

static void assert_scrolls(const char *arguments, int64_t end, const char *expected)
{
	add("w", "scroller", arguments);
	assert_film(end, expected);
	fixture_do(0, "widget_del s w");
}

static void assert_dots(unsigned int row, unsigned int column, const char *dots)
{
	assert_memory_equal(canvas_row(&fixture.canvas, row)[column].dots, dots, 8);
}

static void strings_are_cut_at_the_edge(void **state)
{
	(void)state;
	assert_alone("string", "2 2 {a b}", "| a b");
	assert_alone("string", "10 1 abcdef", "         abc");
	assert_alone("string", "99 1 abc", "           a");
	assert_alone("string", "1 5 abc", "");
	assert_alone("string", "1x 1y abc", "abc");
}

static void text_is_utf8_or_latin1(void **state)
{
	(void)state;
	assert_alone("string", "1 1 {Grüße Привет}", "Grüße Привет");
	assert_alone("string", "1 1 {Gr\xfc\xdf\x65 30\xb0}", "Grüße 30°");
	assert_alone("string", "1 1 {\xff\xff\xc3\xbf\xff}", "██ÿ█");
	assert_alone("string", "1 1 {a\\tb\\nc\x1b[31md}", "a b cd");
}

static void zero_hides_a_widget(void **state)
{
	(void)state;
	assert_alone("string", "0 1 abc", "");
	assert_alone("hbar", "0 1 20", "");
	assert_alone("vbar", "1 0 20", "");
	assert_alone("pbar", "0 1 9 500", "");
	assert_alone("icon", "0 1 stop", "");
	assert_alone("num", "0 8", "");
}

static void later_widgets_cover_earlier_ones(void **state)
{
	(void)state;
	add("a", "string", "1 1 aaaa");
	add("b", "string", "2 1 {b }");
	fixture_do(0, "widget_add s unset title;widget_set s a 1 1 AAAAA");
	assert_still("Ab AA");
	fixture_do(0, "widget_add s b string;widget_del s b");
	assert_still("AAAAA");
}

static void a_title_bounces_only_if_it_must(void **state)
{
	(void)state;
	assert_alone("title", "abc", "██ abc █████");
	assert_alone("title", "abcdef", "██ abcdef ██");
	add("t", "title", "abcdefgh");
	assert_film(24, "0:██ abcdef ██,7:██ bcdefg ██,8:██ cdefgh ██,15:██ bcdefg ██,"
			"16:██ abcdef ██,23:██ bcdefg ██");
	fixture_resize(7, 1);
	assert_still("");
}

static void bars_are_measured_in_dots(void **state)
{
	(void)state;
	add("under", "string", "1 1 ....");
	add("h", "hbar", "1 1 7");
	add("v", "vbar", "6 3 11");
	assert_still("█▍..|     ▃|     █");
	assert_dots(0, 1, "\x18\x18\x18\x18\x18\x18\x18\x18");
	assert_dots(1, 5, "\0\0\0\0\0\x1f\x1f\x1f");
	fixture_do(0, "widget_set s h 11 4 99999999999;widget_set s v 1 6 25");
	assert_still("....||▁|█         ██");
	fixture_do(0, "widget_set s h 1 1 -5;widget_set s v 1 1 0");
	assert_still("....");
}

static void a_pbar_includes_its_labels(void **state)
{
	(void)state;
	assert_alone("pbar", "1 1 6 500", "[██  ]");
	assert_alone("pbar", "2 1 9 1000 CPU 9%", " CPU████9%");
	assert_alone("pbar", "1 1 6 9999 L", "L█████");
	assert_alone("pbar", "1 1 4 1000 {} {}", "████");
	assert_alone("pbar", "1 1 4 500 ab c", "██");
}

static void every_icon_is_in_the_font(void **state)
{
	static const char *const names[] = {
		"BLOCK_FILLED",
		"HEART_OPEN",
		"HEART_FILLED",
		"ARROW_UP",
		"ARROW_DOWN",
		"ARROW_LEFT",
		"ARROW_RIGHT",
		"CHECKBOX_OFF",
		"CHECKBOX_ON",
		"CHECKBOX_GRAY",
		"SELECTOR_AT_LEFT",
		"SELECTOR_AT_RIGHT",
		"ELLIPSIS",
		"stop",
		"pause",
		"play",
		"playr",
		"ff",
		"fr",
		"next",
		"prev",
		"rec",
	};
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];

	(void)state;
	add("under", "string", "1 1 ~~~");
	add("i", "icon", "1 1 rec");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		bool wide = names[i][0] >= 'a';

		fixture_do(0, "widget_set s i 1 1 %s", names[i]);
		fixture_paint(0);
		assert_int_not_equal(fixture.canvas.cells[0].character, '~');
		assert_int_equal(charlcd_font_dots(fixture.canvas.cells[0].character, dots), 8);
		assert_int_equal(fixture.canvas.cells[1].character, wide ? ' ' : '~');
	}
}

static void big_digits_suit_the_display(void **state)
{
	(void)state;
	assert_alone("num", "2 11", "");
	add("n", "num", "2 0");
	add("colon", "num", "5 10");
	assert_still(" ▐▀▌| ▐ ▌·| ▐ ▌·| ▐▄▌");
	fixture_resize(12, 2);
	assert_still(" ▐▀▌·| ▐▄▌·");
	fixture_do(0, "widget_set s n 2 2");
	assert_still("  =▌·| ▐▄ ·");
	assert_dots(0, 3, "\x1c\x1c\x1c\x1c\x1c\x1c\x1c\x1c");
	fixture_resize(12, 1);
	assert_still(" 2  :");
}

static void scrollers_that_need_not_move_are_still(void **state)
{
	(void)state;
	assert_alone("scroller", "2 1 4 1 h 1 abc", " abc");
	assert_alone("scroller", "2 1 4 1 marquee 1 abc", " abc");
	assert_alone("scroller", "2 1 4 2 v 1 abcde", " abc| de");
	assert_alone("scroller", "2 1 4 1 h 0 abcdef", " abc");
	assert_alone("scroller", "2 9 4 9 h 1 abcdef", "");
	assert_alone("scroller", "2 9 4 9 v 1 abcdef", "");
	assert_alone("scroller", "20 1 22 1 m 1 abcdef", "");
	assert_alone("scroller", "5 1 3 1 v 1 abcdef", "");
}

static void scrollers_bounce_and_loop(void **state)
{
	(void)state;
	assert_scrolls("1 1 3 1 h 2 abcde", 17, "0:abc,4:bcd,6:cde,10:bcd,12:abc,16:bcd");
	assert_scrolls("1 1 2 1 h -2 abcdef", 6, "0:ab,1:cd,2:ef,3:cd,4:ab,5:cd");
	assert_scrolls("1 1 2 1 h -99 abcdef", 3, "0:ab,1:ef,2:ab");
	assert_scrolls("1 1 4 1 m 1 abcde", 8,
		       "0:  ab,1: abc,2:abcd,3:bcde,4:cde,5:de,6:e  a,7:  ab");
	assert_scrolls("1 1 2 2 v 1 abcdefg", 7, "0:ab|cd,2:cd|ef,3:ef|g,5:cd|ef,6:ab|cd");
}

static void resending_a_scroller_does_not_restart_it(void **state)
{
	(void)state;
	add("w", "scroller", "1 1 3 1 h 1 abcde9");
	fixture_paint(0);
	fixture_paint(2);
	fixture_do(0, "widget_set s w 1 1 3 1 h 1 abcde10");
	fixture_paint(3);
	assert_string_equal(fixture_rows(), "cde");
}

static void a_covered_scroller_resumes_where_it_was(void **state)
{
	(void)state;
	add("w", "scroller", "1 1 3 1 h 800 abcdef");
	fixture_showing(0);
	/* As if it had been on show for two and a half steps. */
	lp_ranking_visible(&fixture.display->ranking)->visible_since -= 2000 * LP_TICK_MS;
	fixture_do(0, "screen_set s priority hidden");
	fixture_showing(0);
	fixture_do(0, "screen_set s priority info");
	fixture_showing(LP_TICK_MS);
	assert_string_equal(fixture_rows(), "bcd");
}

static void a_frame_moves_what_is_in_it(void **state)
{
	(void)state;
	add("f", "frame", "2 2 9 3 8 3 v 2");
	add("over", "string", "3 2 !");
	add("a", "string -in f", "1 1 one");
	add("b", "icon in f", "1 2 heart_filled");
	add("c", "hbar -in f", "1 3 10");
	assert_film(5, "0:| o!e| ♥,2:| ♥!| ██,4:| o!e| ♥");
	fixture_do(0, "widget_set s f 2 2 9 3 8 3 h 2;widget_del s b");
	assert_still("| o!e");
	fixture_do(0, "widget_set s f 2 2 9 3 0 0 v 2");
	assert_still("|  !");
	fixture_do(0, "widget_del s f");
	assert_string_equal(fixture_say(0, "widget_del s a;widget_del s over"),
			    "huh? Invalid widget id;success;");
}

static void frames_nest_eight_deep(void **state)
{
	(void)state;
	add("f0", "frame", "2 2 12 4 11 3 v 0");
	for (int i = 1; i <= LP_MAX_NESTING; i++)
		fixture_do(0, "widget_add s f%d frame -in f%d;widget_set s f%d 2 1 9 1 9 1 v 0", i,
			   i - 1, i);
	add("w", "string -in f7", "1 1 x");
	assert_still("|        x");
	fixture_heard(0);
	assert_string_equal(fixture_say(0, "widget_add s v string -in f8;widget_add s v num -in w"),
			    "huh? Frames too deep: a widget may be in 8;huh? Error finding frame;");
}

static void a_tall_screen_scrolls_with_its_cursor(void **state)
{
	(void)state;
	fixture_resize(12, 1);
	add("a", "string", "1 1 one");
	add("b", "string", "1 2 two");
	fixture_do(0, "screen_set s hgt 2 duration 6 cursor under cursor_x 3 cursor_y 2");
	assert_film(7, "0:one,3:two,6:one");
	assert_int_equal(fixture.canvas.cursor, CHARLCD_CURSOR_OFF);
	fixture_paint(3);
	assert_int_equal(fixture.canvas.cursor, CHARLCD_CURSOR_LINE);
	assert_int_equal(fixture.canvas.cursor_row, 0);
	assert_int_equal(fixture.canvas.cursor_column, 2);
}

static void the_heart_beats_only_when_asked(void **state)
{
	(void)state;
	fixture_resize(2, 1);
	add("w", "string", "1 1 ab");
	assert_still("ab");
	fixture_do(0, "screen_set s heartbeat on heartbeat nonsense");
	assert_film(9, "0:a♥,6:a♡,8:a♥");
	fixture_do(0, "screen_set s heartbeat open");
	assert_still("ab");
}

/* 16 ticks: # for lit. */
static void assert_light(const char *commands, const char *expected)
{
	char light[17] = "";

	fixture_do(0, "%s", commands);
	for (int tick = 0; tick < 16;)
		for (int64_t next = fixture_paint(tick); tick < 16 && tick < next; tick++)
			light[tick] = fixture.canvas.dark ? '.' : '#';
	assert_string_equal(light, expected);
}

static void the_clients_backlight_comes_before_the_screens(void **state)
{
	(void)state;
	assert_light("screen_add s;backlight toggle", "################");
	assert_light("screen_set s backlight blink", "..............##");
	assert_light("screen_set s backlight off", "................");
	assert_light("screen_set s backlight open", "################");
	assert_light("screen_set s backlight off;backlight on", "################");
	assert_light("backlight blink;backlight toggle", "##############..");
	assert_light("backlight on;backlight flash", "#######.#######.");
	assert_light("backlight on;backlight toggle;backlight open", "................");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		fixture_test(strings_are_cut_at_the_edge),
		fixture_test(text_is_utf8_or_latin1),
		fixture_test(zero_hides_a_widget),
		fixture_test(later_widgets_cover_earlier_ones),
		fixture_test(a_title_bounces_only_if_it_must),
		fixture_test(bars_are_measured_in_dots),
		fixture_test(a_pbar_includes_its_labels),
		fixture_test(every_icon_is_in_the_font),
		fixture_test(big_digits_suit_the_display),
		fixture_test(scrollers_that_need_not_move_are_still),
		fixture_test(scrollers_bounce_and_loop),
		fixture_test(resending_a_scroller_does_not_restart_it),
		fixture_test(a_covered_scroller_resumes_where_it_was),
		fixture_test(a_frame_moves_what_is_in_it),
		fixture_test(frames_nest_eight_deep),
		fixture_test(a_tall_screen_scrolls_with_its_cursor),
		fixture_test(the_heart_beats_only_when_asked),
		fixture_test(the_clients_backlight_comes_before_the_screens),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
