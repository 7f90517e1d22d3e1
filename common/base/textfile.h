/* SPDX-License-Identifier: MIT */
/* Text files as people save them. */
#ifndef COMMON_BASE_TEXTFILE_H
#define COMMON_BASE_TEXTFILE_H

#include <stddef.h>

#include "common/base/failure.h"

/*
 * Gives `*text`, to be freed: UTF-8 with LF line ends and no byte-order mark, made from UTF-8,
 * UTF-16, UTF-32 or Windows-1252 with LF, CRLF or CR. -EILSEQ: it is not text. -ENOMEM.
 */
int textfile_decode(const char *bytes, size_t size, char **text, struct failure *failure);

/* Reads to the end and decodes. -EFBIG as soon as more than `limit` bytes have come. */
int textfile_read_fd(int fd, size_t limit, char **text, struct failure *failure);

/* The same for a path, which the failure names. */
int textfile_read(const char *path, size_t limit, char **text, struct failure *failure);

#endif
