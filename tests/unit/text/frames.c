/* SPDX-License-Identifier: MIT */
#include "tests/unit/text/frames.h"

#include "common/base/utf8.h"

struct rom rom_named(const char *name)
{
	struct failure failure;
	struct rom rom;

	if (rom_load(&rom, name, &failure) < 0)
		assert_string_equal(failure.text, "no failure");
	return rom;
}

static struct charlcd_frame *make_frame(const char *name, struct geometry geometry)
{
	struct rom rom = rom_named(name);
	struct charlcd_frame *frame = frame_new(&geometry, &rom);

	assert_non_null(frame);
	return frame;
}

struct charlcd_frame *frame_for(const char *rom, unsigned int columns, unsigned int rows)
{
	return make_frame(rom, (struct geometry){ .columns = columns, .rows = rows, .slots = 8 });
}

struct charlcd_frame *tall_frame_for(const char *rom, unsigned int columns)
{
	return make_frame(
		rom,
		(struct geometry){ .columns = columns, .rows = 1, .tall_font = true, .slots = 4 });
}

const char *utf8_of(const uint32_t *characters, size_t count)
{
	static char text[MAX_CELLS * UTF8_MAX_BYTES + 1];
	size_t size = 0;

	assert_in_range(count, 0, MAX_CELLS);
	for (size_t i = 0; i < count; i++)
		size += utf8_write(characters[i], text + size);
	text[size] = '\0';
	return text;
}

const char *row_text(struct charlcd_frame *frame, unsigned int row)
{
	uint32_t characters[MAX_COLUMNS];
	unsigned int count = 0;

	while (count < MAX_COLUMNS &&
	       charlcd_frame_get_char(frame, row, count, &characters[count]) == 0)
		count++;
	while (count > 0 && characters[count - 1] == ' ')
		count--;
	return utf8_of(characters, count);
}
