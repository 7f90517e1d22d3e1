/* SPDX-License-Identifier: MIT */
/* Text files as people save them. */
#ifndef COMMON_BASE_TEXTFILE_H
#define COMMON_BASE_TEXTFILE_H

#include <stddef.h>

#include "common/base/failure.h"

enum nul_policy {
	NULS_REFUSED,	  /* as they must be in a saved file, where a crash can leave them */
	NULS_END_STRINGS, /* as in the device tree's files; each string becomes a line */
};

/*
 * Gives `*text`, to be freed: UTF-8 with LF line ends and no byte-order mark, made from UTF-8,
 * UTF-16, UTF-32 or Windows-1252 with LF, CRLF or CR. -EILSEQ: it is not text. -ENOMEM.
 */
int textfile_decode(const char *bytes, size_t size, enum nul_policy nuls, char **text,
		    struct failure *failure);

/*
 * Reads what a program or the kernel gives, to its end, with NULS_END_STRINGS. -EFBIG if it has
 * more than `limit` bytes both as it came and decoded. An endless input is not read for ever.
 */
int textfile_read_fd(int fd, size_t limit, char **text, struct failure *failure);

/* The same for a saved file, with NULS_REFUSED. The failure names the path. */
int textfile_read(const char *path, size_t limit, char **text, struct failure *failure);

/* Decodes nothing, and stops at the end or past `limit`. Free `*bytes`, even after a failure. */
int textfile_read_bytes(int fd, size_t limit, char **bytes, size_t *size, struct failure *failure);

#endif
