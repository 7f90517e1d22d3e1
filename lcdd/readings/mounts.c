/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/mounts.h"

#include <mntent.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"

static bool is_remote(const char *type)
{
	static const char *const prefixes[] = { "nfs",	"cifs", "smb",	  "ceph",     "9p",
						"fuse", "afs",	"autofs", "virtiofs", "lustre" };

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		if (strncmp(type, prefixes[i], strlen(prefixes[i])) == 0)
			return true;
	}
	return false;
}

static bool is_under(const char *path, const char *folder)
{
	size_t length = strlen(folder);

	return strncmp(path, folder, length) == 0 &&
	       (length == 1 || path[length] == '/' || !path[length]);
}

char *mounts_find_remote(const char *root, const char *path)
{
	char *name = xasprintf("%s/proc/self/mounts", root);
	FILE *table = setmntent(name, "re");
	size_t longest = 0;
	struct mntent entry;
	char *found = NULL;
	char line[1024];

	free(name);
	if (!table)
		return NULL;
	while (getmntent_r(table, &entry, line, sizeof(line))) {
		if (strlen(entry.mnt_dir) < longest || !is_under(path, entry.mnt_dir))
			continue;
		longest = strlen(entry.mnt_dir);
		free(found);
		found = is_remote(entry.mnt_type) ? xstrdup(entry.mnt_dir) : NULL;
	}
	endmntent(table);
	return found;
}
