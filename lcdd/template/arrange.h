/* SPDX-License-Identifier: MIT */
/* Draws the fields of a row, shares its width among them, and joins them to its plain text. */
#ifndef LCDD_TEMPLATE_ARRANGE_H
#define LCDD_TEMPLATE_ARRANGE_H

#include "lcdd/template/value.h"

/* Takes a value for each field. Fills in all of the output but `next_change`, adding to `cost`. */
void arrange_row(const struct syntax *syntax, const struct field_value *values,
		 struct panel_size room, struct template_output *output);

#endif
