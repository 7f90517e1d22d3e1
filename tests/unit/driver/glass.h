/* SPDX-License-Identifier: MIT */
/* Frames to draw on the rig's panel, and what its glass should then show. */
#ifndef TESTS_UNIT_DRIVER_GLASS_H
#define TESTS_UNIT_DRIVER_GLASS_H

#include "tests/unit/driver/rig.h"

/* Every cell gets a letter, and none is the same as with the `turn` before. */
void fill_letters(struct charlcd_frame *frame, unsigned int turn);

/* Each `number` up to 1000 is another picture, unlike its neighbours in every row. */
void put_numbered_glyph(struct charlcd_frame *frame, unsigned int row, unsigned int column,
			unsigned int number);

/* Letters, with a glyph for every slot, drawn. The caller frees the frame. */
struct charlcd_frame *draw_busy_frame(struct charlcd *lcd);

/* A few cells or many, with glyphs, and sometimes the cursor. */
void change_at_random(struct charlcd_frame *frame);

bool glass_shows(struct charlcd_frame *frame);

/* The start of a row, with '*' for a glyph. Valid until the next call. */
const char *glass_text(unsigned int row, unsigned int columns);

/* The first kind that the model has counted, or "none". */
const char *first_breach(void);

#define assert_no_breach() assert_string_equal(first_breach(), "none")

#define assert_no_blink()                                                                          \
	do {                                                                                       \
		assert_int_equal(sim_panel_tally(&rig.panel).clears, 0);                           \
		assert_int_equal(sim_panel_tally(&rig.panel).display_offs, 0);                     \
		assert_int_equal(rig.panel.light_changes, 0);                                      \
	} while (0)

#define assert_detected(lcd, key, expected)                                                        \
	do {                                                                                       \
		char value_[64];                                                                   \
		assert_true(charlcd_get_detected(lcd, key, value_, sizeof(value_)) >= 0);          \
		assert_string_equal(value_, expected);                                             \
	} while (0)

#define assert_error_has(lcd, words) assert_non_null(strstr(charlcd_error(lcd), words))

#endif
