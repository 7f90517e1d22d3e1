/* SPDX-License-Identifier: MIT */
#include "tests/unit/unit.h"

#include "common/base/macros.h"
#include "tests/unit/config/files.h"

static void what_can_have_no_effect_is_blamed(void **state)
{
	static const char *const cases[][2] = {
		{ A_DISPLAY "exit_text = Bye",
		  "lcdd.conf:3: exit_text has no effect without on_exit = text" },
		{ A_DISPLAY "on_exit = keep\nexit_text = Bye",
		  "lcdd.conf:4: exit_text has no effect without on_exit = text" },
		{ A_DISPLAY "on_exit = text\nexit_text = \"a\\nb\\nc\"",
		  "lcdd.conf:4: exit_text does not fit the display, and will be cut" },
		{ A_DISPLAY "on_exit = text\nexit_text = \"Seventeen letters\\nb\"",
		  "lcdd.conf:4: exit_text does not fit the display, and will be cut" },
		{ A_DISPLAY "alerts_wake = yes",
		  "lcdd.conf:3: alerts_wake has no effect without backlight_off" },
		{ A_SCREEN "row1 = a\nwhen_for = 1m",
		  "lcdd.conf:5: when_for has no effect without when" },
		{ A_SCREEN "row1 = a\n[screen top]\npriority = normal\nrow1 = b",
		  "lcdd.conf:3: screen s never gets a turn: screen top is always there, and has "
		  "priority normal" },
	};

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct config *config = load_text(cases[i][0]);

		assert_int_equal(config->warnings.count, 1);
		assert_string_equal(config->warnings.lines[0], cases[i][1]);
	}
}

static void what_has_an_effect_is_not(void **state)
{
	static const char *const cases[] = {
		A_DISPLAY "exit_text = \"\"\nalerts_wake = no",
		A_DISPLAY "on_exit = text\nexit_text = This one wraps onto two rows",
		A_DISPLAY "alerts_wake = yes\nbacklight_off = 22-7",
		A_SCREEN "row1 = a\nwhen_for = 0s\n[screen top]\npriority = alert\nwhen = {cpu} > "
			 "9\nrow1 = b",
		A_SCREEN "row1 = a\n[display b]\nbus = 2\n"
			 "[screen top]\ndisplay = b\npriority = alert\nrow1 = b",
	};

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_int_equal(load_text(cases[i])->warnings.count, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(what_can_have_no_effect_is_blamed),
		cmocka_unit_test(what_has_an_effect_is_not),
	};

	return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
