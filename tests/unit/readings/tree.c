/* SPDX-License-Identifier: MIT */
#include "tests/unit/readings/tree.h"

#include <err.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void tree_create(struct tree *tree)
{
	*tree = (struct tree){ .root = "/tmp/lcdd-tree-XXXXXX" };
	if (!mkdtemp(tree->root))
		err(1, "mkdtemp");
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *place)
{
	(void)info;
	(void)type;
	(void)place;
	return remove(path);
}

void tree_remove(const struct tree *tree)
{
	if (nftw(tree->root, remove_entry, 8, FTW_DEPTH | FTW_PHYS) != 0)
		err(1, "%s", tree->root);
}

const char *tree_path(struct tree *tree, const char *name)
{
	char *slash = tree->path + strlen(tree->root);

	snprintf(tree->path, sizeof(tree->path), "%s/%s", tree->root, name);
	while ((slash = strchr(slash + 1, '/'))) {
		*slash = '\0';
		mkdir(tree->path, 0700);
		*slash = '/';
	}
	return tree->path;
}

const char *tree_write(struct tree *tree, const char *name, const char *text)
{
	FILE *file = fopen(tree_path(tree, name), "w");

	if (!file || fputs(text, file) < 0 || fclose(file) != 0)
		err(1, "%s", tree->path);
	return tree->path;
}
