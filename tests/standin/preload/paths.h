/* SPDX-License-Identifier: MIT */
/* Sending paths to the stand-in's trees, and making its empty files look like devices. */
#ifndef TESTS_STANDIN_PRELOAD_PATHS_H
#define TESTS_STANDIN_PRELOAD_PATHS_H

#include <sys/stat.h>

#include "tests/standin/preload/descriptor.h"
#include "tests/standin/preload/wrap.h"

bool path_is_ours(const char *path);

/* The device that a file stands for, or 0. */
dev_t path_device(uint64_t inode);

#define REDIRECT(path)                                                                             \
	(path_is_ours(path) ? machine_path((char[PATH_MAX]){ 0 }, "%s", path) : (path))

#define STAT_BODY(call, ours)                                                                      \
	{                                                                                          \
		int result = call;                                                                 \
		dev_t device = result == 0 && (ours) ? path_device(status->st_ino) : 0;            \
                                                                                                   \
		if (device) {                                                                      \
			status->st_mode = S_IFCHR | 0660;                                          \
			status->st_rdev = device;                                                  \
		}                                                                                  \
		return result;                                                                     \
	}

/* The C library has stat, lstat and fstat for each layout of their structure. */
#define WRAP_STAT(by_path, by_link, by_fd, layout)                                                 \
	WRAP(int, by_path, const char *path, struct layout *status)                                \
	STAT_BODY(NEXT(by_path)(REDIRECT(path), status), path_is_ours(path))                       \
	WRAP(int, by_link, const char *path, struct layout *status)                                \
	STAT_BODY(NEXT(by_link)(REDIRECT(path), status), path_is_ours(path))                       \
	WRAP(int, by_fd, int fd, struct layout *status)                                            \
	STAT_BODY(NEXT(by_fd)(fd, status), descriptor_of(fd))

#endif
