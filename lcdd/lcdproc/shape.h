/* SPDX-License-Identifier: MIT */
/* Reads the arguments of widget_set. */
#ifndef LCDD_LCDPROC_SHAPE_H
#define LCDD_LCDPROC_SHAPE_H

#include "lcdd/canvas/charset.h"
#include "lcdd/lcdproc/widgets.h"

/* The type that a word names, or -1. */
int lp_widget_type(const char *word);

struct lp_refusal {
	const char *reason; /* NULL if the arguments are good */
	bool then_success;  /* LCDd follows some refusals with success, and clients count replies */
};

/* The caller releases the shape's text, unless the arguments are refused. */
struct lp_refusal lp_shape_read(struct lp_shape *shape, enum lp_widget_type type,
				enum charset charset, char *const *argument, size_t count);

#endif
