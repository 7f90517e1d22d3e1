/* SPDX-License-Identifier: MIT */
#include "lcdd/os/directory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "common/program/alloc.h"

static int make_one(const char *path)
{
	return mkdir(path, 0755) == 0 || errno == EEXIST ? 0 : -errno;
}

int directory_make(const char *path)
{
	int result = make_one(path);

	if (result != -ENOENT || !path[0])
		return result;
	char *parent = xstrdup(path);

	for (char *slash = parent; (slash = strchr(slash + 1, '/'));) {
		*slash = '\0';
		result = make_one(parent);
		*slash = '/';
		if (result < 0)
			break;
	}
	free(parent);
	return result < 0 && result != -ENOENT ? result : make_one(path);
}
