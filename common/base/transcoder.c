/* SPDX-License-Identifier: MIT */
#include "common/base/transcoder.h"

#include <string.h>

#include "common/base/macros.h"
#include "common/base/utf8.h"

#define BYTE_ORDER_MARK 0xfeff
#define DOS_END_OF_FILE 0x1a
#define WIDEST_UNIT 4
#define AMPLE_SAMPLE 1024

static uint32_t read_unit(const char *bytes, struct encoding encoding)
{
	uint32_t value = 0;

	for (size_t i = 0; i < encoding.unit; i++)
		value = value << 8 |
			(uint8_t)bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
	return value;
}

/* Without a mark, the sign of a wide encoding is that most units have only their low byte set. */
static bool looks_like(const char *bytes, size_t size, struct encoding encoding)
{
	size_t small = 0;

	if (size >= encoding.unit && read_unit(bytes, encoding) == BYTE_ORDER_MARK)
		return true;
	for (size_t i = 0; i + encoding.unit <= size; i += encoding.unit) {
		uint32_t value = read_unit(bytes + i, encoding);

		small += value > 0 && value <= UINT8_MAX;
	}
	return small * encoding.unit > size / 2;
}

static struct encoding detect(const char *bytes, size_t size)
{
	/* UTF-32 goes first, since its little-endian mark starts like UTF-16's. */
	static const struct encoding wide[] = {
		{ 4, false }, { 4, true }, { 2, false }, { 2, true }
	};

	for (size_t i = 0; i < ARRAY_SIZE(wide); i++)
		if (looks_like(bytes, size, wide[i]))
			return wide[i];
	return (struct encoding){ .unit = 1 };
}

/* A stream may pause after any line, so its first must do, unless that could be part of a unit. */
static bool is_enough_to_detect(const char *bytes, size_t size)
{
	if (size < 2 || (size < WIDEST_UNIT && memchr(bytes, '\0', size)))
		return false;
	return size >= AMPLE_SAMPLE || memchr(bytes, '\n', size) || memchr(bytes, '\r', size);
}

/* Returns how many bytes it took, or 0 if the bytes end within the character. */
static size_t read_wide(const char *bytes, size_t size, struct encoding encoding,
			uint32_t *character)
{
	if (size < encoding.unit)
		return 0;

	uint32_t first = read_unit(bytes, encoding);
	bool is_surrogate = first >= 0xd800 && first <= 0xdfff;

	*character = is_surrogate || first > 0x10ffff ? DAMAGED_CHARACTER : first;
	if (!is_surrogate || first >= 0xdc00 || encoding.unit != 2)
		return encoding.unit;
	if (size < 4)
		return 0;

	uint32_t second = read_unit(bytes + 2, encoding);

	if (second < 0xdc00 || second > 0xdfff)
		return 2;
	*character = 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
	return 4;
}

/* Returns how many bytes the next character has, or 0 if that depends on bytes to come. */
static size_t peek(const struct transcoder *from, uint32_t *character)
{
	if (from->encoding.unit == 1) {
		bool is_unfinished =
			from->size < UTF8_MAX_BYTES && !utf8_whole_length(from->unread, from->size);

		if (is_unfinished && !from->ended)
			return 0;
		return utf8_read(from->unread, from->size, character);
	}

	size_t length = read_wide(from->unread, from->size, from->encoding, character);

	if (length || !from->ended)
		return length;
	*character = DAMAGED_CHARACTER;
	return from->size;
}

bool transcoder_next(struct transcoder *transcoder, uint32_t *character)
{
	if (!transcoder->encoding.unit) {
		if (!transcoder->ended &&
		    !is_enough_to_detect(transcoder->unread, transcoder->size))
			return false;
		transcoder->encoding = detect(transcoder->unread, transcoder->size);
	}
	while (transcoder->size) {
		size_t length = peek(transcoder, character);

		if (!length || (*character == DOS_END_OF_FILE && length == transcoder->size))
			return false;
		transcoder->unread += length;
		transcoder->size -= length;
		/* Marks turn up midway too, in files that were joined. */
		if (*character != BYTE_ORDER_MARK)
			return true;
	}
	return false;
}
