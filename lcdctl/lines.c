/* SPDX-License-Identifier: MIT */
#include "lcdctl/lines.h"

#include <string.h>

#include "common/base/macros.h"
#include "common/base/utf8.h"

#define ELLIPSIS "…"

static char *line_at(struct lines *lines, uint64_t number)
{
	return lines->ring[number % ARRAY_SIZE(lines->ring)];
}

static void end_line(struct lines *lines)
{
	line_at(lines, lines->count++)[lines->length] = '\0';
	lines->length = 0;
}

/* Finishes the line at once, since its end may never come. */
static void cut_line(struct lines *lines)
{
	char *line = line_at(lines, lines->count);
	size_t length = LINE_SIZE - sizeof(ELLIPSIS);

	for (int back = 1; back < UTF8_MAX_BYTES && (line[length] & 0xc0) == 0x80; back++)
		length--;
	memcpy(line + length, ELLIPSIS, sizeof(ELLIPSIS));
	lines->length = length + strlen(ELLIPSIS);
	end_line(lines);
	lines->cut = true;
}

static void add_byte(struct lines *lines, char byte)
{
	if (byte == '\n') {
		if (!lines->cut && !lines->ended_by_cr)
			end_line(lines);
		lines->cut = lines->ended_by_cr = false;
	} else if (byte == '\r') {
		lines->ended_by_cr = lines->ended_by_cr || lines->cut || lines->length;
		if (lines->length)
			end_line(lines);
		lines->cut = false;
	} else if (byte && !lines->cut) {
		lines->ended_by_cr = false;
		if (lines->length == LINE_SIZE - 1)
			cut_line(lines);
		else
			line_at(lines, lines->count)[lines->length++] = byte;
	}
}

static void add_utf16(struct lines *lines, uint16_t unit)
{
	uint32_t character = unit;
	char bytes[UTF8_MAX_BYTES];

	if ((unit & 0xfc00) == 0xdc00 && lines->high_surrogate)
		character = 0x10000 + ((lines->high_surrogate & 0x3ffU) << 10 | (unit & 0x3ffU));
	lines->high_surrogate = (unit & 0xfc00) == 0xd800 ? unit : 0;
	if (lines->high_surrogate)
		return;
	for (size_t i = 0, length = utf8_write(character, bytes); i < length; i++)
		add_byte(lines, bytes[i]);
}

static void add_pair(struct lines *lines, uint8_t first, uint8_t second)
{
	if (lines->encoding == LINES_UTF16_LITTLE) {
		add_utf16(lines, (uint16_t)(second << 8 | first));
	} else if (lines->encoding == LINES_UTF16_BIG) {
		add_utf16(lines, (uint16_t)(first << 8 | second));
	} else if (first == 0xff && second == 0xfe) {
		lines->encoding = LINES_UTF16_LITTLE;
	} else if (first == 0xfe && second == 0xff) {
		lines->encoding = LINES_UTF16_BIG;
	} else {
		lines->encoding = LINES_BYTES;
		add_byte(lines, (char)first);
		add_byte(lines, (char)second);
	}
}

void lines_feed(struct lines *lines, const char *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		uint8_t byte = (uint8_t)bytes[i];

		if (lines->encoding == LINES_UNDECIDED && !lines->has_half && byte < 0xfe)
			lines->encoding = LINES_BYTES;
		if (lines->encoding == LINES_BYTES) {
			add_byte(lines, bytes[i]);
			continue;
		}
		if (lines->has_half)
			add_pair(lines, lines->half, byte);
		lines->half = byte;
		lines->has_half = !lines->has_half;
	}
}

void lines_finish(struct lines *lines)
{
	if (lines->encoding == LINES_UNDECIDED && lines->has_half)
		add_byte(lines, (char)lines->half);
	if (lines->length)
		end_line(lines);
}

size_t lines_after(struct lines *lines, uint64_t skipped, char *kept[TAIL_LINES])
{
	size_t count = (size_t)MIN(lines->count - skipped, TAIL_LINES);

	for (size_t i = 0; i < count; i++)
		kept[i] = line_at(lines, lines->count - count + i);
	return count;
}
