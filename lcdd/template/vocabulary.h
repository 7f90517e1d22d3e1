/* SPDX-License-Identifier: MIT */
/* The sources and filters that exist, and what each accepts. Failures here have no column. */
#ifndef LCDD_TEMPLATE_VOCABULARY_H
#define LCDD_TEMPLATE_VOCABULARY_H

#include "lcdd/template/syntax.h"

/* Each returns 0 or -EINVAL. An `argument` is NULL where none was given. */
int field_set_source(struct field *field, const char *name, enum template_author author,
		     struct failure *failure);
int field_set_argument(struct field *field, const char *argument, struct failure *failure);
int field_set_filter_argument(struct field *field, struct filter *filter, const char *argument,
			      struct failure *failure);

/* Returns the new filter, or NULL. */
struct filter *field_add_filter(struct field *field, const char *name, struct failure *failure);

#endif
