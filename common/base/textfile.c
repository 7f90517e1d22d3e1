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
#include "common/base/transcoder.h"
#include "common/base/utf8.h"

#define FIRST_READ_SIZE 4096

static int convert(const char *bytes, size_t size, char *out, struct failure *failure)
{
	struct transcoder transcoder = { .unread = bytes, .size = size, .ended = true };
	uint32_t previous = 0;
	size_t line = 1;

	for (uint32_t character; transcoder_next(&transcoder, &character);) {
		if (character == DAMAGED_CHARACTER)
			return fail(failure, -EILSEQ,
				    "line %zu is damaged UTF-%zu; save it as UTF-8", line,
				    transcoder.encoding.unit * 8);
		if (!character)
			return fail(failure, -EILSEQ, "not a text file: line %zu holds a NUL byte",
				    line);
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
