/* SPDX-License-Identifier: MIT */
/* Named glyphs: the user's, and behind them the font's icons. */
#ifndef LCDD_STORE_GLYPHS_H
#define LCDD_STORE_GLYPHS_H

#include <stdbool.h>

#include "lcdd/cell.h"

struct glyphs;

bool glyphs_find(const struct glyphs *glyphs, const char *name, struct cell *cell);

#endif
