/* SPDX-License-Identifier: MIT */
#include "lcdctl/lines.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "common/base/utf8.h"

#define ELLIPSIS "…"

void cut_with_ellipsis(char *text, size_t size)
{
	memcpy(text + utf8_whole_length(text, size - sizeof(ELLIPSIS)), ELLIPSIS, sizeof(ELLIPSIS));
}

static void end_line(struct lines *lines)
{
	lines->line[lines->length] = '\0';
	lines->length = 0;
	lines->take(lines->data, lines->line);
}

static void add_byte(struct lines *lines, char byte)
{
	if (byte == '\n') {
		if (!lines->cut && !lines->ended_early)
			end_line(lines);
		lines->cut = lines->ended_early = false;
	} else if (byte == '\r' || !byte) {
		lines->ended_early = lines->ended_early || lines->cut || lines->length;
		if (lines->length)
			end_line(lines);
		lines->cut = false;
	} else if (lines->length == LINE_SIZE - 1) {
		/* Finished at once, since its end may never come. */
		cut_with_ellipsis(lines->line, LINE_SIZE);
		end_line(lines);
		lines->cut = true;
	} else if (!lines->cut) {
		lines->ended_early = false;
		lines->line[lines->length++] = byte;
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

int lines_read(struct lines *lines, int fd)
{
	char bytes[65536];
	ssize_t count = read(fd, bytes, sizeof(bytes));

	if (count < 0)
		return errno == EINTR || errno == EAGAIN ? 0 : -errno;
	if (count)
		lines_feed(lines, bytes, (size_t)count);
	else
		lines_finish(lines);
	return 0;
}

void lines_release(struct lines *lines)
{
	buffer_release(&lines->unread);
}
