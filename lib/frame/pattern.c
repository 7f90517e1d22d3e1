/* SPDX-License-Identifier: MIT */
/* Test patterns, for a person who is setting up a panel. The narrowest has four columns. */
#include <errno.h>
#include <stdio.h>

#include "common/base/macros.h"
#include "lib/frame/cells.h"
#include "lib/text/font.h"

#define MEDIUM_SHADE 0x2592
#define LOWEST_BLOCK 0x2581
#define RULER_STEP 5

enum pattern {
	PATTERN_CONTRAST,
	PATTERN_SIZE,
	PATTERN_SLOTS,
	PATTERN_ROM,
};

static const char *put_contrast(struct charlcd_frame *frame)
{
	static const uint32_t samples[] = {
		FULL_BLOCK, ' ', MEDIUM_SHADE, ' ', 'A', 'b', '8', ' '
	};
	unsigned int columns = frame->plan.columns;

	for (unsigned int cell = 0; cell < frame_cell_count(frame); cell++)
		charlcd_frame_put_char(frame, cell / columns, cell % columns,
				       samples[cell % ARRAY_SIZE(samples)]);
	return "Contrast: solid blocks, chequered blocks and the text Ab8, with gaps between.\n"
	       "Turn the contrast trimmer until the text is sharp and the gaps are just blank.\n"
	       "An ST7032 or ST7036 module has no trimmer: use `lcdctl contrast N`.\n"
	       "If it shows only solid blocks, or nothing, at every setting, check the wiring\n"
	       "and `pinmap`.";
}

static void put_ruler(struct charlcd_frame *frame, unsigned int row)
{
	unsigned int columns = frame->plan.columns;

	for (unsigned int column = 0; column < columns; column++)
		charlcd_frame_put_char(frame, row, column, '.');
	for (unsigned int mark = RULER_STEP; mark < columns; mark += RULER_STEP) {
		charlcd_frame_put_char(frame, row, mark - 1, '0' + mark % 10);
		if (mark >= 10)
			charlcd_frame_put_char(frame, row, mark - 2, '0' + mark / 10);
	}
	charlcd_frame_put_char(frame, row, 1, '1' + row);
}

static void put_ends(struct charlcd_frame *frame, unsigned int row, const char *left,
		     const char *right)
{
	charlcd_frame_put_text(frame, row, 0, left);
	charlcd_frame_put_text(frame, row, frame->plan.columns - 1, right);
}

static const char *put_size(struct charlcd_frame *frame)
{
	unsigned int rows = frame->plan.rows;

	for (unsigned int row = 0; row < rows; row++) {
		put_ruler(frame, row);
		if (rows == 1)
			put_ends(frame, row, "[", "]");
		else if (row == 0)
			put_ends(frame, row, "┌", "┐");
		else if (row == rows - 1)
			put_ends(frame, row, "└", "┘");
		else
			put_ends(frame, row, "├", "┤");
	}
	snprintf(frame->caption, sizeof(frame->caption),
		 "Size: %ux%u, with %s of the glass.\n"
		 "Each row has its number, from 1 down, then a ruler that counts its columns.\n"
		 "If an end is missing or falls short of the edge, change `size`.\n%s",
		 frame->plan.columns, rows,
		 rows == 1 ? "a bracket at each end" : "a mark in each corner",
		 rows == 1 ? "If the right half is blank, try `row_offsets = 0x00`."
			   : "If rows are shifted or out of order, set `row_offsets`.");
	return frame->caption;
}

static const char *put_slots(struct charlcd_frame *frame)
{
	unsigned int height = frame->plan.cell_height;
	unsigned int columns = frame->plan.columns;

	if (frame->slots == 0)
		return "Glyphs: nothing to see, since `glyph_slots` is 0.";
	for (unsigned int cell = 0; cell < frame_cell_count(frame); cell++) {
		unsigned int step = cell % frame->slots + 1;
		uint8_t dots[CHARLCD_GLYPH_MAX_HEIGHT] = { 0 };

		/* A column short of full, or the top step would come from the ROM. */
		for (unsigned int row = height - step * height / frame->slots; row < height; row++)
			dots[row] = FULL_ROW - 1;
		charlcd_frame_put_glyph(frame, cell / columns, cell % columns, dots, height,
					LOWEST_BLOCK + step * FONT_HEIGHT / frame->slots - 1,
					CHARLCD_RANK_FIRST);
	}
	snprintf(frame->caption, sizeof(frame->caption),
		 "Glyphs: stairs of %u rising steps, one for each glyph slot, all over the glass.\n"
		 "If steps are ragged or have stray dots, try `timing = slow`, and check `font`\n"
		 "and the data wires. If other characters stand among them, lower `glyph_slots`.",
		 frame->slots);
	return frame->caption;
}

static const char *put_rom(struct charlcd_frame *frame)
{
	static const uint8_t differing_codes[] = { 0x5c, 0x7e, 0xc6, 0xe0 };
	unsigned int spacing = frame->plan.columns >= 2 * ARRAY_SIZE(differing_codes) ? 2 : 1;

	for (unsigned int i = 0; i < ARRAY_SIZE(differing_codes); i++)
		charlcd_frame_put_code(frame, 0, i * spacing, differing_codes[i]);
	return "ROM: four characters that differ between ROMs. Set `rom` by what the panel shows:\n"
	       "  ¥ → ﾆ α   rom = a00\n"
	       "  ¥ → ﾆ á   rom = 0d, or us2066 on an OLED\n"
	       "  \\ ~ Æ à   rom = a02\n"
	       "  \\ ~ ↓ β   rom = 0b\n"
	       "  ¢ ↵ ю Д   rom = cyrillic\n"
	       "For anything else, use `rom = ascii` or a table of your own.";
}

int charlcd_frame_put_pattern(struct charlcd_frame *frame, unsigned int pattern,
			      const char **caption)
{
	if (pattern > PATTERN_ROM)
		return -ENOENT;
	charlcd_frame_clear(frame);
	if (pattern == PATTERN_CONTRAST)
		*caption = put_contrast(frame);
	else if (pattern == PATTERN_SIZE)
		*caption = put_size(frame);
	else if (pattern == PATTERN_SLOTS)
		*caption = put_slots(frame);
	else
		*caption = put_rom(frame);
	return 0;
}
