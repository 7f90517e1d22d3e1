/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <stdio.h>
#include <stdlib.h>

#include "charlcd.h"
#include "common/base/macros.h"
#include "common/base/textfile.h"
#include "tests/unit/settings/given.h"

static void gives(const char *pairs, const char *key, const char *expected)
{
	assert_string_equal(given_value(given_valid(pairs), key), expected);
}

TEST(a_board_and_a_bus_are_a_whole_config)
{
	for (size_t i = 0; charlcd_board_name(i); i++) {
		char pairs[64];

		snprintf(pairs, sizeof(pairs), "bus=1;board=%s", charlcd_board_name(i));
		assert_memory_equal(given_value(given_valid(pairs), "address"), "0x", 2);
		assert_true(strlen(charlcd_board_description(i)) > 0);
	}
}

TEST(the_manual_and_the_wiring_page_list_every_board)
{
	static const char *const pages[] = { "docs/lcdd.conf.5.md", "docs/wiring.md" };

	for (size_t page = 0; page < ARRAY_SIZE(pages); page++) {
		struct failure failure;
		char *text;

		assert_int_equal(textfile_read(pages[page], 1 << 20, &text, &failure), 0);
		for (size_t i = 0; charlcd_board_name(i); i++) {
			char quoted[64];

			snprintf(quoted, sizeof(quoted), "%s`", charlcd_board_name(i));
			assert_contains(text, quoted);
		}
		free(text);
	}
}

TEST(a_board_and_then_its_backend_give_the_defaults)
{
	gives("bus=1;board=Grove-RGB-v5", "backend", "aip31068");
	gives("bus=1;board=grove-rgb-v5", "address", "0x3e");
	gives("bus=1;board=grove-rgb-v5", "pinmap", "");
	gives("bus=1;board=aqm0802", "size", "8x2");
	gives("bus=1;board=aqm0802", "rom", "0d");
	gives("bus=1;board=aqm0802", "contrast", "32");
	gives("bus=1;board=aqm1602", "contrast", "35");
	gives("bus=1;backend=SSD1311", "address", "0x3c");
	gives("bus=1;backend=st7036i", "contrast_gain", "5");
	gives("bus=1", "contrast", "");
}

TEST(a_given_key_wins_whatever_the_order)
{
	gives("bus=1;contrast=0;board=aqm1602", "contrast", "0");
	gives("bus=1;board=aqm1602;contrast=0", "contrast", "0");
	gives("bus=1;size=16x2;board=aqm0802", "size", "16x2");
	gives("bus=1;backend=st7036;board=aqm1602", "address", "0x3c");
	gives("bus=1;backend=st7036;board=aqm1602", "contrast", "35");
	gives("bus=1;board=adafruit-plate;backend=mcp23008", "pinmap", "adafruit");
	gives("bus=1;board=aqm1602;backend=aip31068", "contrast", "");
	gives("bus=1;board=aqm1602;backend=aip31068", "rom", "a00");
}

TEST(taking_a_key_back_restores_the_default_beneath_it)
{
	gives("bus=1;board=aqm1602;contrast=9;contrast=", "contrast", "35");
	gives("bus=1;board=aqm0802;backend=gpio;backend=", "backend", "st7032");
	gives("bus=1;board=aqm0802;board=aqm1602", "size", "16x2");
	gives("bus=1;board=aqm0802;board=", "rom", "a00");
}

TEST(a_simulated_board_keeps_its_size_rom_and_contrast)
{
	gives("board=aqm0802;backend=sim", "size", "8x2");
	gives("board=aqm0802;backend=sim", "rom", "0d");
	gives("board=aqm0802;backend=sim", "contrast", "32");
	gives("backend=sim;glyph_slots=6", "glyph_slots", "6");
}

TEST(refuses_bad_values_with_the_cause)
{
	given_bad_value("board", "grove-rgb", "such as grove-rgb-v4 or grove-rgb-v5");
	given_bad_value("board", "wavshare", "did you mean waveshare?");
	given_bad_value("board", "mccog", "did you mean mccog21605?");
	given_bad_value("board", "st7032", "write backend = st7032");
	given_bad_value("board", "teletype", "lcdd.conf(5) lists them");
	given_bad_value("contrast", "64", "0 to 63");
	given_bad_value("contrast", "50%", "0 to 63");
	given_bad_value("contrast_gain", "8", "0 to 7");
	given_bad_value("supply", "12V", "3.3V or 5V");
	given_bad_value("glyph_slots", "7", "8, 6 or 0");
	given_bad_value("address", "0x7c", "the 7-bit one, 0x3e");
	gives("bus=1;board=aqm1602;supply=5 v", "supply", "5V");
	gives("bus=1;board=aqm1602;supply=3.3", "supply", "3.3V");
}

TEST(refuses_a_key_that_does_not_suit_the_board)
{
	static const char *const cases[][3] = {
		{ "board=grove;contrast=9", "contrast", "board grove (aip31068) cannot set the" },
		{ "board=so1602;contrast=9", "contrast", "an OLED has brightness instead" },
		{ "contrast=9", "contrast", "backend pcf8574 cannot set the contrast: turn its" },
		{ "board=grove;supply=5V", "supply", "is for st7032, st7036 and us2066, and this" },
		{ "glyph_slots=6", "glyph_slots", "this is backend pcf8574" },
		{ "board=aqm1602;oled_gpio=high", "oled_gpio", "is for us2066" },
		{ "board=grove;pinmap=common", "pinmap", "speaks I2C itself" },
		{ "board=grove;pin_backlight=3", "pin_backlight", "speaks I2C itself" },
		{ "board=grove;backlight_active=low", "backlight_active", "speaks I2C itself" },
		{ "backend=st7036;size=16x3", "size", "1 or 2 rows" },
		{ "board=so1602;size=20x3", "size", "up to 20x2, and 20x4" },
		{ "board=nhd-0420cw;row_offsets=0,32,64,96", "row_offsets", "taken care of" },
		{ "board=grove;read_back=yes", "read_back", "cannot be read" },
		{ "board=grove;address=0x27", "address", "is always at 0x3e, not 0x27" },
		{ "board=so1602;address=0x3e", "address", "is at 0x3c to 0x3d, not 0x3e" },
		{ "board=grove;bus_speed=1M", "bus_speed", "400k at most" },
		{ "board=grove;size=40x4", "size", "80 characters at most" },
		{ "board=aqm1602;size=20x4", "size", "1 or 2 rows" },
		{ "board=so1602;size=16x4", "size", "up to 20x2, and 20x4" },
		{ "board=aqm1602;size=16x1;font=5x10", "font", "has no 5x10 font" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char pairs[64];

		snprintf(pairs, sizeof(pairs), "bus=1;%s", cases[i][0]);
		given_conflict(pairs, cases[i][1], cases[i][2]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_board_and_a_bus_are_a_whole_config),
		cmocka_unit_test(the_manual_and_the_wiring_page_list_every_board),
		cmocka_unit_test(a_board_and_then_its_backend_give_the_defaults),
		cmocka_unit_test(a_given_key_wins_whatever_the_order),
		cmocka_unit_test(taking_a_key_back_restores_the_default_beneath_it),
		cmocka_unit_test(a_simulated_board_keeps_its_size_rom_and_contrast),
		cmocka_unit_test(refuses_bad_values_with_the_cause),
		cmocka_unit_test(refuses_a_key_that_does_not_suit_the_board),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
