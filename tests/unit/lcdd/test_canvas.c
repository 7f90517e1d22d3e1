/* SPDX-License-Identifier: MIT */
#include "tests/unit/unit.h"

#include "lcdd/canvas/canvas.h"

/* A difference that canvas_equal() misses never reaches the panel. */
#define assert_seen(change)                                                                        \
	do {                                                                                       \
		struct canvas changed = canvas;                                                    \
                                                                                                   \
		assert_true(canvas_equal(&canvas, &changed));                                      \
		changed.change;                                                                    \
		assert_false(canvas_equal(&canvas, &changed));                                     \
	} while (0)

static void any_one_difference_makes_canvases_unequal(void **state)
{
	struct canvas canvas;

	(void)state;
	canvas_init(&canvas, (struct panel_size){ 16, 2, 8, 8 });
	canvas.cursor = CHARLCD_CURSOR_LINE;
	assert_seen(size.cell_height = 11);
	assert_seen(cells[0] = cell_of('x'));
	assert_seen(cells[31] = cell_of('x'));
	assert_seen(cursor = CHARLCD_CURSOR_BLOCK);
	assert_seen(cursor_row = 1);
	assert_seen(cursor_column = 1);
	assert_seen(dark = true);
	assert_seen(colour.set = true);
	assert_seen(colour.rgb = 0xff0000);
	assert_seen(pattern = 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(any_one_difference_makes_canvases_unequal),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
