/* SPDX-License-Identifier: MIT */
/* Which character each code of a panel's ROM shows. Plain assignment copies a table. */
#ifndef LIB_TEXT_ROM_H
#define LIB_TEXT_ROM_H

#include <stdbool.h>
#include <stdint.h>

#include "common/failure.h"

struct rom {
	uint32_t shows[256]; /* 0 where nothing is known */
};

/* Loads a built-in table by name, in any case, or a file by path. A failure changes nothing. */
int rom_load(struct rom *rom, const char *name_or_path, struct failure *failure);

/* What a code looks like in a cell of `height` rows, as near as the font can tell. */
void rom_dots(const struct rom *rom, uint8_t code, unsigned int height, uint8_t *dots);

#endif
