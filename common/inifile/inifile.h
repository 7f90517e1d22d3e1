/* SPDX-License-Identifier: MIT */
/* Config files as people save them, line by line. What the sections and keys mean is the caller's.
 */
#ifndef COMMON_INIFILE_INIFILE_H
#define COMMON_INIFILE_INIFILE_H

#include "common/base/failure.h"

/* Both give 0 or a negative errno, and may change the text that they are handed. */
struct inifile_handler {
	/* `name` is what stands between the brackets. */
	int (*section)(void *data, char *name, unsigned int line, struct failure *failure);
	/* `key` is in lower case. `raw` is for value_read(). */
	int (*key)(void *data, const char *key, const char *raw, unsigned int line,
		   struct failure *failure);
};

/* Stops at the first error, and puts "PATH:LINE: " before it. Gives 0 or a negative errno. */
int inifile_read(const char *path, const struct inifile_handler *handler, void *data,
		 struct failure *failure);

#endif
