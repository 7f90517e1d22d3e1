/* SPDX-License-Identifier: MIT */
#include "lcdd/state/state_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/program/alloc.h"
#include "common/program/log.h"
#include "lcdd/os/directory.h"
#include "lcdd/os/file.h"

/* Above what the limits allow several displays to save. */
#define MAX_FILE_BYTES (64L * 1024 * 1024)

struct state_file {
	char *directory;
	char *path;
	const struct record_format *format;
	bool durable;
	int lock_fd;
	bool replaceable; /* it was read whole or set aside, so a save loses nothing */
};

struct state_file *state_file_new(const char *directory, const char *name,
				  const struct record_format *format, bool durable)
{
	struct state_file *file = xcalloc(1, sizeof(*file));

	*file = (struct state_file){ .format = format, .durable = durable, .lock_fd = -1 };
	if (directory) {
		file->directory = xstrdup(directory);
		file->path = xasprintf("%s/%s", directory, name);
	}
	return file;
}

void state_file_free(struct state_file *file)
{
	if (file->lock_fd >= 0)
		close(file->lock_fd);
	free(file->directory);
	free(file->path);
	free(file);
}

/* -EWOULDBLOCK if another daemon uses this state file. */
static int lock(struct state_file *file)
{
	int result = directory_make(file->directory);

	if (result < 0 || file->lock_fd >= 0)
		return result;
	char *path = xasprintf("%s.lock", file->path);
	int fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

	result = fd < 0 || flock(fd, LOCK_EX | LOCK_NB) < 0 ? -errno : 0;
	free(path);
	if (result == 0)
		file->lock_fd = fd;
	else if (fd >= 0)
		close(fd);
	return result;
}

static int set_aside(struct state_file *file, const char *reason)
{
	struct stat status;
	char *aside = NULL;

	for (unsigned int number = 1; !aside || lstat(aside, &status) == 0; number++) {
		free(aside);
		aside = xasprintf("%s.unread-%u", file->path, number);
	}
	int result = rename(file->path, aside) == 0 ? 0 : -errno;

	if (result == 0)
		log_line(LEVEL_WARNING, "%s is set aside as %s: %s", file->path, aside, reason);
	free(aside);
	file->replaceable = result == 0 || result == -ENOENT;
	return file->replaceable ? 0 : result;
}

static int read_whole(const char *path, struct buffer *text)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char bytes[4096];
	ssize_t count = 0;

	if (fd < 0)
		return -errno;
	while (text->length <= MAX_FILE_BYTES && (count = read(fd, bytes, sizeof(bytes))) > 0)
		buffer_add(text, bytes, (size_t)count);
	int result = count < 0 ? -errno : count > 0 ? -EFBIG : 0;

	close(fd);
	return result;
}

static int read_records(const struct state_file *file, void *data, struct failure *failure)
{
	struct buffer text = { 0 };
	int result = read_whole(file->path, &text);

	if (result < 0)
		failure_set(failure, "%s", strerror(-result));
	else if (!text.length)
		result = fail(failure, -EINVAL, "it is empty");
	else
		result = records_read(text.data, text.length, file->format, data, failure);
	buffer_release(&text);
	return result;
}

bool state_file_load(struct state_file *file, void *data)
{
	struct failure failure;

	if (!file->directory)
		return false;
	if (lock(file) == -EWOULDBLOCK) {
		log_line(LEVEL_WARNING, "%s is left alone: another lcdd is using it", file->path);
		return false;
	}
	int result = read_records(file, data, &failure);

	file->replaceable = result == 0 || result == -ENOENT;
	if (file->replaceable)
		return false;
	if (set_aside(file, failure.text) < 0)
		log_line(LEVEL_WARNING, "cannot read %s: %s", file->path, failure.text);
	return file->replaceable;
}

int state_file_save(struct state_file *file, const struct buffer *text, struct failure *failure)
{
	if (!file->directory)
		return 0;
	int result = lock(file);

	if (result == 0 && !file->replaceable)
		result = set_aside(file, "it could not be read at the start");
	if (result == 0)
		result = file_replace(file->path, text, 0600, file->durable);
	if (result == 0)
		return 0;
	return fail(failure, result, "cannot write %s: %s", file->path,
		    result == -EWOULDBLOCK ? "another lcdd is using it" : strerror(-result));
}
