/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <string.h>

#include "tests/unit/text/frames.h"

#define USER_GLYPH U'▣'

static const uint8_t solid[] = { 31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31 };

/* Gives glyphs that differ for each `number` from 1 to 31. */
static void put_numbered(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			 unsigned int number, enum charlcd_rank rank)
{
	const uint8_t dots[] = { (uint8_t)number, 0, 0x15 };

	assert_int_equal(charlcd_frame_put_glyph(frame, row, column, dots, sizeof(dots),
						 rank == CHARLCD_RANK_FIRST ? USER_GLYPH : U'▆',
						 rank),
			 0);
}

static void assert_shows(const char *rom, const char *text, const char *shown, unsigned int slots)
{
	struct charlcd_frame *frame = frame_for(rom, 80, 1);

	assert_int_equal(charlcd_frame_put_text(frame, 0, 0, text), 0);
	assert_string_equal(row_text(frame, 0), shown);
	assert_int_equal(frame_plan(frame)->glyph_count, slots);
	charlcd_frame_free(frame);
}

static void assert_without_slots(const char *rom, const char *text, const char *shown)
{
	struct charlcd_frame *frame = frame_for(rom, 40, 2);

	for (unsigned int i = 0; i < MAX_SLOTS; i++)
		put_numbered(frame, 1, i, i + 1, CHARLCD_RANK_SECOND);
	assert_int_equal(charlcd_frame_put_text(frame, 0, 0, text), 0);
	assert_string_equal(row_text(frame, 0), shown);
	charlcd_frame_free(frame);
}

/* Each cell must have its character's picture, but for the ring that a00 has for a degree. */
static void assert_dots_match(const char *rom, const char *text)
{
	struct charlcd_frame *frame = frame_for(rom, 20, 1);
	uint32_t characters[20];
	size_t count = charlcd_text_decode(text, strlen(text), characters, ARRAY_SIZE(characters));

	charlcd_frame_put_text(frame, 0, 0, text);
	for (unsigned int i = 0; i < count; i++) {
		bool is_ring = characters[i] == U'°' && strcmp(rom, "a00") == 0;
		uint8_t wanted[CHARLCD_GLYPH_MAX_HEIGHT];
		uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];

		assert_int_equal(charlcd_font_dots(is_ring ? U'ﾟ' : characters[i], wanted), 8);
		assert_int_equal(charlcd_frame_get_dots(frame, 0, i, dots), 8);
		assert_memory_equal(dots, wanted, sizeof(dots));
	}
	charlcd_frame_free(frame);
}

TEST(everyday_text_reads_right_on_a00_and_a02)
{
	static const struct {
		const char *text;
		unsigned int a00_slots;
		unsigned int a02_slots;
	} cases[] = {
		{ "30°C", 0, 0 },
		{ "ÄÖÜäöüß", 4, 0 },
		{ "İşğı ńć", 6, 6 },
		{ "C:\\tmp ~/x", 2, 0 },
		{ "5 µs", 0, 0 },
		{ "Привет", 4, 3 },
		{ "“quoted” – text…", 3, 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_shows("a00", cases[i].text, cases[i].text, cases[i].a00_slots);
		assert_shows("a02", cases[i].text, cases[i].text, cases[i].a02_slots);
		assert_dots_match("a00", cases[i].text);
		assert_dots_match("a02", cases[i].text);
	}
	assert_shows("a00", "A\u0308O\u0308U\u0308a\u0308o\u0308u\u0308ß", "ÄÖÜäöüß", 4);
	assert_shows("a02", "A\u0308O\u0308U\u0308a\u0308o\u0308u\u0308ß", "ÄÖÜäöüß", 0);
	assert_shows("cyrillic", "Съешь же ещё этих булок", "Съешь же ещё этих булок", 0);
}

TEST(the_plan_holds_codes_and_glyph_indexes)
{
	const uint8_t wanted[] = { '3', 0xdf, 1, 0, 0xe1, 1, 'A', ' ' };
	struct charlcd_frame *frame = frame_for("a00", 4, 2);

	charlcd_frame_put_text(frame, 0, 0, "3°ß\\\näßА");
	assert_memory_equal(frame_plan(frame)->cells, wanted, sizeof(wanted));
	charlcd_frame_free(frame);
}

TEST(what_the_font_lacks_falls_back_without_a_slot)
{
	assert_shows("a00", "Việt ǎ Ａ𝐁 ① ﬁ", "Viet a AB (1) fi", 0);
	assert_shows("a00", "漢 한 👍🏽 🇩🇪 ▣ \u0301", "? ? ? ? ?'", 0);
	assert_shows("a00", "≮ ⅞ Ⅳ ㎏", "!< 7/8 IV kg", 0);
	assert_shows("a00", "あり", "ｱﾘ", 0);
}

TEST(voiced_kana_keep_their_marks)
{
	assert_shows("a00", "ハバパ カ\u3099が ｶﾞ", "ハバパ ガが ｶﾞ", 3);
	assert_shows("a00", "ヴギグゲゴザジズ", "ヴギグゲゴザジズ", 8);
	assert_shows("a00", "ゼゾダヂヅデドビ", "ゼゾダヂヅデドビ", 8);
	assert_shows("a00", "ブベボピプペポ", "ブベボピプペポ", 7);
	assert_without_slots("a00", "ガぱ", "ｶﾞﾊﾟ");
}

TEST(without_slots_text_is_still_readable)
{
	assert_without_slots("a00", "Łódź Straße Øre İş", "Lodz Straβe Ore Is");
	assert_without_slots("ascii", "Straße 5 µs 5 μs 30°C", "Strasse 5 us 5 us 30oC");
	assert_without_slots("a00", "“q” ‘q’ … ↑↓ ♥✓✗⚠🔒", "\"q\" 'q’ ... ^v *+x!?");
	assert_without_slots("a00", "C:\\tmp ~5 a≠b", "C:?tmp ?5 a!=b");
	assert_without_slots("a00", "Привет λδ", "Privet ld");
	assert_without_slots("a02", "Привет", "ПрИBеT");
	assert_without_slots("a00", "▁▄▇▏▉┌═", "_=█|█+═");
	assert_without_slots("a02", "▁▄▇▏▉█", "_=#|##");
}

TEST(slots_go_by_rank_wherever_the_cells_are)
{
	struct charlcd_frame *frame = frame_for("a02", 10, 3);

	charlcd_frame_put_text(frame, 0, 0, "ńć");
	for (unsigned int i = 0; i < 3; i++)
		put_numbered(frame, 1, i, 20 + i, CHARLCD_RANK_SECOND);
	for (unsigned int i = 0; i < 4; i++)
		put_numbered(frame, 2, i, 1 + i, CHARLCD_RANK_FIRST);
	assert_string_equal(row_text(frame, 0), "nć");
	for (unsigned int i = 4; i < 7; i++)
		put_numbered(frame, 2, i, 1 + i, CHARLCD_RANK_FIRST);
	assert_string_equal(row_text(frame, 0), "nc");
	assert_string_equal(row_text(frame, 1), "▆##");
	for (unsigned int i = 7; i < 9; i++)
		put_numbered(frame, 2, i, 1 + i, CHARLCD_RANK_FIRST);
	assert_string_equal(row_text(frame, 1), "###");
	assert_string_equal(row_text(frame, 2), "▣▣▣▣▣▣▣▣?");
	charlcd_frame_free(frame);
}

TEST(the_same_characters_win_in_any_order)
{
	assert_shows("a00", "àáâãåçèéêë", "àáâãåçèéee", 8);
	assert_shows("a00", "ëëëêéèçåãâáà", "eeeeéèçåãâáà", 8);
	assert_shows("a00", "àáâãåçèé🔒", "àáâãåçèe🔒", 8);
}

TEST(equal_pictures_share_a_slot_and_some_need_none)
{
	const uint8_t blank[] = { 0xe0 };
	struct charlcd_frame *frame = frame_for("a00", 8, 1);
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];

	charlcd_font_dots(U'П', dots);
	charlcd_frame_put_text(frame, 0, 0, "ПΠ\u2003");
	charlcd_frame_put_glyph(frame, 0, 3, dots, 8, 'x', CHARLCD_RANK_SECOND);
	charlcd_frame_put_glyph(frame, 0, 4, blank, 1, 'y', CHARLCD_RANK_FIRST);
	charlcd_frame_put_glyph(frame, 0, 5, solid, 11, 'z', CHARLCD_RANK_FIRST);
	assert_int_equal(frame_plan(frame)->glyph_count, 1);
	assert_memory_equal(frame_plan(frame)->cells, "\0\0 \0 \377  ", 8);
	assert_string_equal(row_text(frame, 0), "ПΠ\u2003xyz");
	charlcd_frame_free(frame);
	assert_shows("a02", "█", "█", 1);
}

TEST(the_tall_font_has_four_slots_of_eleven_rows)
{
	struct charlcd_frame *frame = tall_frame_for("a02", 8);
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];
	uint8_t letter[CHARLCD_GLYPH_MAX_HEIGHT];

	charlcd_frame_put_text(frame, 0, 0, "ćęłńś");
	assert_string_equal(row_text(frame, 0), "ćęłńs");
	charlcd_font_dots(U'ę', letter);
	assert_int_equal(charlcd_frame_get_dots(frame, 0, 1, dots), 11);
	assert_memory_equal(dots, letter, sizeof(dots));
	charlcd_frame_put_text(frame, 0, 0, "█▁│   ");
	charlcd_frame_get_dots(frame, 0, 0, dots);
	assert_memory_equal(dots, solid, sizeof(dots));
	charlcd_frame_get_dots(frame, 0, 1, dots);
	assert_memory_equal(dots, "\0\0\0\0\0\0\0\0\0\0\37", sizeof(dots));
	charlcd_frame_get_dots(frame, 0, 2, dots);
	assert_int_equal(dots[10], 0x04);
	charlcd_frame_free(frame);
}

TEST(controls_never_come_back_out)
{
	struct charlcd_frame *frame = frame_for("a00", 8, 1);

	charlcd_frame_put_char(frame, 0, 0, 0);
	charlcd_frame_put_char(frame, 0, 1, '\033');
	charlcd_frame_put_char(frame, 0, 2, 0xd800);
	charlcd_frame_put_char(frame, 0, 3, UINT32_MAX);
	charlcd_frame_put_glyph(frame, 0, 4, solid, 2, 0x9b, CHARLCD_RANK_FIRST);
	charlcd_frame_put_code(frame, 0, 5, 0x5c);
	charlcd_frame_put_code(frame, 0, 6, 0x10);
	assert_string_equal(row_text(frame, 0), "?????¥\ufffd");
	charlcd_frame_free(frame);
}

TEST(what_does_not_fit_is_reported)
{
	struct charlcd_frame *frame = frame_for("a00", 4, 2);
	uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT];

	assert_int_equal(charlcd_frame_put_text(frame, 0, 0, "1234\n5678\n"), 0);
	assert_int_equal(charlcd_frame_put_text(frame, 0, 2, "abc\nd"), -ERANGE);
	assert_int_equal(charlcd_frame_put_text(frame, 1, 3, "e\nf"), -ERANGE);
	assert_int_equal(charlcd_frame_put_text(frame, 0, 4, "\nx"), -ERANGE);
	assert_int_equal(charlcd_frame_put_char(frame, 2, 0, 'x'), -ERANGE);
	assert_int_equal(charlcd_frame_put_code(frame, 0, 0, 0x0f), -EINVAL);
	assert_int_equal(charlcd_frame_put_glyph(frame, 0, 0, solid, 8, 'x', 2), -EINVAL);
	assert_int_equal(charlcd_frame_set_cursor(frame, 0, 4, CHARLCD_CURSOR_LINE), -ERANGE);
	assert_int_equal(charlcd_frame_set_cursor(frame, 0, 0, 4), -EINVAL);
	assert_int_equal(charlcd_frame_get_dots(frame, 2, 0, dots), -ERANGE);
	assert_string_equal(row_text(frame, 0), "12ab");
	assert_string_equal(row_text(frame, 1), "d67e");
	charlcd_frame_free(frame);
}

TEST(frames_are_copied_and_cleared)
{
	struct charlcd_frame *from = frame_for("a00", 8, 1);
	struct charlcd_frame *to = frame_for("a00", 8, 1);
	struct charlcd_frame *others[] = { frame_for("a02", 8, 1), frame_for("a00", 4, 2),
					   tall_frame_for("a00", 8) };

	charlcd_frame_put_text(from, 0, 0, "Öl");
	charlcd_frame_set_cursor(from, 0, 3, CHARLCD_CURSOR_BLOCK);
	assert_string_equal(row_text(to, 0), "");
	assert_int_equal(frame_copy(to, from), 0);
	assert_string_equal(row_text(to, 0), "Öl");
	assert_int_equal(frame_plan(to)->cursor, CHARLCD_CURSOR_BLOCK);
	assert_int_equal(frame_plan(to)->cursor_column, 3);
	charlcd_frame_clear(to);
	assert_string_equal(row_text(to, 0), "");
	assert_int_equal(frame_plan(to)->cursor, CHARLCD_CURSOR_OFF);
	assert_int_equal(frame_plan(to)->glyph_count, 0);
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		assert_int_equal(frame_copy(others[i], from), -EINVAL);
		charlcd_frame_free(others[i]);
	}
	charlcd_frame_free(from);
	charlcd_frame_free(to);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(everyday_text_reads_right_on_a00_and_a02),
		cmocka_unit_test(the_plan_holds_codes_and_glyph_indexes),
		cmocka_unit_test(what_the_font_lacks_falls_back_without_a_slot),
		cmocka_unit_test(voiced_kana_keep_their_marks),
		cmocka_unit_test(without_slots_text_is_still_readable),
		cmocka_unit_test(slots_go_by_rank_wherever_the_cells_are),
		cmocka_unit_test(the_same_characters_win_in_any_order),
		cmocka_unit_test(equal_pictures_share_a_slot_and_some_need_none),
		cmocka_unit_test(the_tall_font_has_four_slots_of_eleven_rows),
		cmocka_unit_test(controls_never_come_back_out),
		cmocka_unit_test(what_does_not_fit_is_reported),
		cmocka_unit_test(frames_are_copied_and_cleared),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
