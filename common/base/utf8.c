/* SPDX-License-Identifier: MIT */
#include "common/base/utf8.h"

#include <stdbool.h>
#include <string.h>

#define REPLACEMENT 0xfffd

/* Windows-1252 differs from Latin-1 only at 0x80 to 0x9f. */
static const uint16_t windows_1252[32] = {
	0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
	0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
	0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
};

static bool is_scalar(uint32_t value)
{
	return value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);
}

static size_t encoded_length(uint32_t value)
{
	return value < 0x80 ? 1 : value < 0x800 ? 2 : value < 0x10000 ? 3 : 4;
}

/* The length of the sequence that a byte starts, or 0 if it starts none of two bytes or more. */
static size_t announced_length(uint8_t lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	return lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
}

/* Returns 0 unless the bytes start with a valid sequence of two or more. */
static size_t read_sequence(const uint8_t *bytes, size_t size, uint32_t *character)
{
	size_t length = announced_length(bytes[0]);
	uint32_t value = bytes[0] & (0x7fU >> length);

	if (!length || length > size)
		return 0;
	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		value = value << 6 | (bytes[i] & 0x3fU);
	}
	*character = value;
	return is_scalar(value) && encoded_length(value) == length ? length : 0;
}

size_t utf8_read(const char *text, size_t size, uint32_t *character)
{
	const uint8_t *bytes = (const uint8_t *)text;
	size_t length = read_sequence(bytes, size, character);

	if (length)
		return length;
	*character = bytes[0] >= 0x80 && bytes[0] < 0xa0 ? windows_1252[bytes[0] - 0x80] : bytes[0];
	return 1;
}

size_t utf8_whole_length(const char *text, size_t size)
{
	for (size_t back = 1; back < UTF8_MAX_BYTES && back <= size; back++) {
		uint8_t byte = (uint8_t)text[size - back];

		if ((byte & 0xc0) != 0x80)
			return announced_length(byte) > back ? size - back : size;
	}
	return size;
}

size_t utf8_blank_length(const char *text)
{
	if (*text == ' ' || *text == '\t')
		return 1;
	if (!strncmp(text, "\u00a0", 2))
		return 2;
	return !strncmp(text, "\u2007", 3) || !strncmp(text, "\u202f", 3) ? 3 : 0;
}

size_t utf8_write(uint32_t character, char bytes[UTF8_MAX_BYTES])
{
	static const uint8_t lead[] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	uint32_t value = is_scalar(character) ? character : REPLACEMENT;
	size_t length = encoded_length(value);

	for (size_t i = length - 1; i > 0; i--, value >>= 6)
		bytes[i] = (char)(0x80 | (value & 0x3f));
	bytes[0] = (char)(lead[length] | value);
	return length;
}
