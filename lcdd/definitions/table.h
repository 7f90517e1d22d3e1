/* SPDX-License-Identifier: MIT */
/* Items kept in order of name. */
#ifndef LCDD_DEFINITIONS_TABLE_H
#define LCDD_DEFINITIONS_TABLE_H

#include <stddef.h>

/* Start with only `item_size` set. Each item begins with a `char *name`, which the table owns. */
struct table {
	size_t item_size;
	size_t count;
	char *items;
};

/* Adding or removing an item moves the others. The first two give NULL where there is none. */
void *table_at(const struct table *table, size_t index);
void *table_find(const struct table *table, const char *name);
void *table_add(struct table *table, const char *name); /* a new name; the rest is zeros */
void table_remove(struct table *table, void *item);
void table_release(struct table *table);

#endif
