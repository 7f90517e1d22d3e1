/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "tests/unit/text/frames.h"

static const char *decode(const char *text, size_t size)
{
	uint32_t characters[MAX_CELLS];
	size_t count = charlcd_text_decode(text, size, characters, MAX_CELLS);

	assert_in_range(count, 0, size);
	return utf8_of(characters, count);
}

#define assert_decodes(text, cells) assert_string_equal(decode(text, sizeof(text) - 1), cells)

TEST(text_is_composed)
{
	assert_decodes("", "");
	assert_decodes("plain {text} 100%", "plain {text} 100%");
	assert_decodes("A\u0308O\u0308U\u0308a\u0308o\u0308u\u0308ß", "ÄÖÜäöüß");
	assert_decodes("cafe\u0301!", "café!");
	assert_decodes("e\u0302\u0323 e\u0323\u0302", "\u1ec7 \u1ec7");
	assert_decodes("\u2126\u212b", "\u03a9\u00c5");
	assert_decodes("\u1112\u1161\u11ab", "\ud55c");
	assert_decodes("x\u0301y", "xy");
	assert_decodes("m² 5 µs", "m² 5 µs");
}

TEST(an_emoji_sequence_is_one_cell)
{
	assert_decodes("a👨\u200d👩\u200d👧\u200d👦b", "a👨b");
	assert_decodes("👍🏽👍", "👍👍");
	assert_decodes("🇩🇪🇫🇷🇮", "🇩🇫🇮");
	assert_decodes("1\ufe0f\u20e3#\ufe0f\u20e3", "1#");
	assert_decodes("❤\ufe0f\u200d🔥⚠\ufe0f", "❤⚠");
	assert_decodes("©\u200d🔥", "©");
	assert_decodes("🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f!",
		       "🏴!");
}

TEST(nothing_visible_vanishes)
{
	assert_decodes("\u0301a\n\u0308", "\u0301a\n\u0308");
	assert_decodes("a \u0301b", "a\u0301b");
	assert_decodes("ｶﾞﾊﾟ", "ｶﾞﾊﾟ");
	assert_decodes("\u06001\u0600\u0661", "\u06001\u0600\u0661");
	assert_decodes("a\u200db\u200d🔥", "ab🔥");
}

TEST(any_number_of_marks_is_one_cell)
{
	char text[2002] = "e";

	for (size_t i = 1; i < sizeof(text) - 1; i += 2)
		memcpy(text + i, "\u0344", 3);
	text[sizeof(text) - 1] = '!';
	assert_string_equal(decode(text, sizeof(text)), "ë!");
}

TEST(other_bytes_are_windows_1252)
{
	assert_decodes("30\260C \200 \223q\224 \226 \205", "30°C € “q” – …");
	assert_decodes("\202\203\204\206\207\210\211\212\213\214\216", "‚ƒ„†‡ˆ‰Š‹ŒŽ");
	assert_decodes("\221\222\225\227\230\231\232\234\236\237", "‘’•—˜™šœžŸ");
	assert_decodes("\344ä\303", "ääÃ");
	assert_decodes("\233x\201", "›x\ufffd");
	assert_decodes("\300\257\355\240\200", "À¯í\u00a0€");
}

TEST(line_ends_and_controls_are_cleaned)
{
	assert_decodes("a\r\nb\rc\nd\u2028e", "a\nb\nc\nd\ne");
	assert_decodes("a\n", "a");
	assert_decodes("a\r\n", "a");
	assert_decodes("a\n\n", "a\n");
	assert_decodes("\n", "");
	assert_decodes("a\n\033[0m\ufeff\u200d", "a");
	assert_decodes("a\r\033[K\nb", "a\nb");
	assert_decodes("\ufeffa\tb", "a b");
	assert_decodes("a\0b\a\b\177c\302\205d", "abcd");
	assert_decodes("soft\u00adware\u200b\u200e", "software");
}

TEST(escapes_go_whole)
{
	assert_decodes("\033[1;31mFAIL\033[0m ok", "FAIL ok");
	assert_decodes("\033[38:2::1:2:3ma\033[?25l\033[2 qb", "ab");
	assert_decodes("\033]0;tïtle\aa", "a");
	assert_decodes("\033]8;;file:///x\033\\link\033]8;;\033\\", "link");
	assert_decodes("\033Pq#0\033\\a\033_x\033\\b", "ab");
	assert_decodes("\033(Ba\0337b\033Mc\033cd\033=e", "abcde");
	assert_decodes("\302\23331ma\302\235title\302\234b", "ab");
	assert_decodes("e\033[0m\u0301", "é");
}

TEST(a_broken_escape_takes_no_text_with_it)
{
	assert_decodes("a\033", "a");
	assert_decodes("a\033[1;3", "a");
	assert_decodes("\033[1\nb", "\nb");
	assert_decodes("\033ä\033\033[mb", "äb");
	assert_decodes("\033]open\nnext\a", "open\nnext");
}

TEST(it_counts_past_the_capacity)
{
	uint32_t characters[3] = { 0 };

	assert_int_equal(charlcd_text_decode("abcde", 5, characters, 2), 5);
	assert_string_equal(utf8_of(characters, 3), "ab");
	assert_int_equal(charlcd_text_decode("äöüß", 8, characters, 2), 4);
	assert_string_equal(utf8_of(characters, 3), "äö");
	assert_int_equal(charlcd_text_decode("aä", 3, NULL, 0), 2);
	assert_int_equal(charlcd_text_decode(NULL, 0, NULL, 0), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(text_is_composed),
		cmocka_unit_test(an_emoji_sequence_is_one_cell),
		cmocka_unit_test(nothing_visible_vanishes),
		cmocka_unit_test(any_number_of_marks_is_one_cell),
		cmocka_unit_test(other_bytes_are_windows_1252),
		cmocka_unit_test(line_ends_and_controls_are_cleaned),
		cmocka_unit_test(escapes_go_whole),
		cmocka_unit_test(a_broken_escape_takes_no_text_with_it),
		cmocka_unit_test(it_counts_past_the_capacity),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
