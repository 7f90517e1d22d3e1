/* SPDX-License-Identifier: MIT */
/* A line of a program's output that gives a name and its value. */
#ifndef LCDCTL_PAIR_H
#define LCDCTL_PAIR_H

#include <stdbool.h>

enum pair_result {
	PAIR_FOUND,
	PAIR_COMMENT, /* or a blank line */
	PAIR_NONE,
};

/* Both point into the line. The name is not empty, but has yet to pass name_check(). */
struct pair {
	char *name;
	char *value;
	bool has_spaces; /* the name had them, and has underscores in their place */
};

/* Reads `name=value` or `name: value` in place, by the rules that lcdctl(1) gives for `set`. */
enum pair_result pair_parse(char *line, struct pair *pair);

#endif
