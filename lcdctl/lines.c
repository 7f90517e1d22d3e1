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
	size_t length = utf8_whole_length(line, LINE_SIZE - sizeof(ELLIPSIS));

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

static void add_unread(struct lines *lines)
{
	struct transcoder *transcoder = &lines->transcoder;
	char bytes[UTF8_MAX_BYTES];

	transcoder->unread = buffer_text(&lines->unread);
	transcoder->size = lines->unread.length;
	for (uint32_t character; transcoder_next(transcoder, &character);)
		for (size_t i = 0, length = utf8_write(character, bytes); i < length; i++)
			add_byte(lines, bytes[i]);
	buffer_drop(&lines->unread, lines->unread.length - transcoder->size);
}

void lines_feed(struct lines *lines, const char *bytes, size_t size)
{
	buffer_add(&lines->unread, bytes, size);
	add_unread(lines);
}

void lines_finish(struct lines *lines)
{
	lines->transcoder.ended = true;
	add_unread(lines);
	if (lines->length)
		end_line(lines);
}

void lines_release(struct lines *lines)
{
	buffer_release(&lines->unread);
}

size_t lines_after(struct lines *lines, uint64_t skipped, char *kept[TAIL_LINES])
{
	size_t count = (size_t)MIN(lines->count - skipped, TAIL_LINES);

	for (size_t i = 0; i < count; i++)
		kept[i] = line_at(lines, lines->count - count + i);
	return count;
}
