/* SPDX-License-Identifier: MIT */
/* Counts the different readings and sparks that some templates need, and holds them to limits. */
#ifndef LCDD_TEMPLATE_DEMAND_H
#define LCDD_TEMPLATE_DEMAND_H

#include "lcdd/template/syntax.h"

/* The config has these to itself, and so have the clients between them. */
#define MAX_READINGS 128
#define MAX_VARIABLE_SPARKS 64

struct demand;

struct demand *demand_new(enum template_author author);
void demand_free(struct demand *demand);

/* Returns 0, or counts nothing and gives -EINVAL with a failure that starts "column N: ". */
int demand_add(struct demand *demand, const struct syntax *syntax, struct failure *failure);
void demand_remove(struct demand *demand, const struct syntax *syntax);

/* These parse a template, or the field that a text starts with, and also fail as that does. */
int demand_add_template(struct demand *demand, const char *text, struct failure *failure);
int demand_add_field(struct demand *demand, const char *text, struct failure *failure);

#endif
