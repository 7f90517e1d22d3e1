/* SPDX-License-Identifier: MIT */
/* A temporary folder that stands for the root of /proc and /sys. A failure ends the program. */
#ifndef TESTS_UNIT_READINGS_TREE_H
#define TESTS_UNIT_READINGS_TREE_H

struct tree {
	char root[32];
	char path[256];
};

void tree_create(struct tree *tree);
void tree_remove(const struct tree *tree);

/* Makes the folders above `name`, and returns its whole path, which lasts until the next call. */
const char *tree_path(struct tree *tree, const char *name);

/* Returns as tree_path() does. */
const char *tree_write(struct tree *tree, const char *name, const char *text);

#endif
