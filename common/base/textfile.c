/* SPDX-License-Identifier: MIT */
#include "common/base/textfile.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/base/macros.h"
#include "common/base/utf8.h"

#define BYTE_ORDER_MARK 0xfeff
#define DOS_END_OF_FILE 0x1a
#define FIRST_READ_SIZE 4096

struct encoding {
	size_t unit; /* bytes in a code unit; 1 is UTF-8 and Windows-1252 */
	bool big_endian;
};

static uint32_t read_unit(const char *bytes, struct encoding encoding)
{
	uint32_t value = 0;

	for (size_t i = 0; i < encoding.unit; i++)
		value = value << 8 |
			(uint8_t)bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
	return value;
}

/* Without a mark, the sign of a wide encoding is that most units hold plain ASCII. */
static bool looks_like(const char *bytes, size_t size, struct encoding encoding)
{
	size_t plain = 0;

	if (size >= encoding.unit && read_unit(bytes, encoding) == BYTE_ORDER_MARK)
		return true;
	if (size % encoding.unit)
		return false;
	for (size_t i = 0; i < size; i += encoding.unit) {
		uint32_t value = read_unit(bytes + i, encoding);

		plain += value > 0 && value < 0x80;
	}
	return plain * encoding.unit > size / 2;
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

/* Returns how many bytes it took, or 0 if they are not a character. */
static size_t read_character(const char *bytes, size_t size, struct encoding encoding,
			     uint32_t *character)
{
	if (encoding.unit == 1)
		return utf8_read(bytes, size, character);
	if (size < encoding.unit)
		return 0;
	*character = read_unit(bytes, encoding);
	if (*character < 0xd800 || *character > 0xdfff)
		return *character <= 0x10ffff ? encoding.unit : 0;
	if (encoding.unit != 2 || *character >= 0xdc00 || size < 4)
		return 0;

	uint32_t low = read_unit(bytes + 2, encoding);

	*character = 0x10000 + ((*character & 0x3ff) << 10 | (low & 0x3ff));
	return low >= 0xdc00 && low <= 0xdfff ? 4 : 0;
}

static int convert(const char *bytes, size_t size, char *out, struct failure *failure)
{
	struct encoding encoding = detect(bytes, size);
	uint32_t previous = 0;
	size_t line = 1;

	for (size_t at = 0; at < size;) {
		uint32_t character = 0;
		size_t taken = read_character(bytes + at, size - at, encoding, &character);

		if (!taken)
			return fail(failure, -EILSEQ,
				    "line %zu is damaged UTF-%zu; save it as UTF-8", line,
				    encoding.unit * 8);
		if (!character)
			return fail(failure, -EILSEQ, "not a text file: line %zu holds a NUL byte",
				    line);
		at += taken;
		/* Marks turn up midway too, in files that were joined. */
		if (character == BYTE_ORDER_MARK || (character == DOS_END_OF_FILE && at == size))
			continue;
		if (character != '\r' && character != '\n') {
			out += utf8_write(character, out);
		} else if (character == '\r' || previous != '\r') {
			*out++ = '\n';
			line++;
		}
		previous = character;
	}
	*out = '\0';
	return 0;
}

int textfile_decode(const char *bytes, size_t size, char **text, struct failure *failure)
{
	/* The most growth is from one Windows-1252 byte to three of UTF-8. */
	char *out = reallocarray(NULL, size + 1, 3);

	if (!out)
		return fail(failure, -ENOMEM, "out of memory");

	int error = convert(bytes, size, out, failure);

	if (error) {
		free(out);
		return error;
	}
	*text = out;
	return 0;
}

/* `*bytes` is the caller's to free, even after a failure. */
static int read_all(int fd, size_t limit, char **bytes, size_t *size, struct failure *failure)
{
	for (size_t capacity = 0; *size <= limit;) {
		if (*size == capacity) {
			capacity = MAX(FIRST_READ_SIZE, capacity * 2);

			char *larger = realloc(*bytes, capacity);

			if (!larger)
				return fail(failure, -ENOMEM, "out of memory");
			*bytes = larger;
		}

		ssize_t count = read(fd, *bytes + *size, capacity - *size);
		int error = errno;

		if (count == 0)
			return 0;
		if (count > 0)
			*size += (size_t)count;
		else if (error != EINTR)
			return fail(failure, -error, "%s", strerror(error));
	}
	return fail(failure, -EFBIG, "longer than the limit of %zu bytes", limit);
}

int textfile_read_fd(int fd, size_t limit, char **text, struct failure *failure)
{
	char *bytes = NULL;
	size_t size = 0;
	int error = read_all(fd, limit, &bytes, &size, failure);

	if (!error)
		error = textfile_decode(bytes, size, text, failure);
	free(bytes);
	return error;
}

int textfile_read(const char *path, size_t limit, char **text, struct failure *failure)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	int error = fd < 0 ? -errno : 0;

	if (fd < 0)
		return fail(failure, error, "%s: %s", path, strerror(-error));
	error = textfile_read_fd(fd, limit, text, failure);
	close(fd);
	return error ? fail(failure, error, "%s: %s", path, failure->text) : 0;
}
