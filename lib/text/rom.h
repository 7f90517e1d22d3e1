/* SPDX-License-Identifier: MIT */
/* Which character each code of a panel's ROM shows. Plain assignment copies a table. */
#ifndef LIB_TEXT_ROM_H
#define LIB_TEXT_ROM_H

#include <stdbool.h>
#include <stdint.h>

#include "common/base/failure.h"

#define ROM_CODES 256
#define ROM_MAX_ALIASES 128

/* The codes below this one show the glyph slots. */
#define FIRST_ROM_CODE 0x10

/* A further character that a code can show. */
struct rom_alias {
	uint32_t character;
	uint16_t code;
	uint16_t exact; /* else it is a look-alike, used only as a fallback */
};

/* It has no padding and what is unused is zero, so memcmp() compares tables. */
struct rom {
	uint32_t shows[ROM_CODES];  /* 0 where nothing is known */
	bool trusted[ROM_CODES];    /* text is sent only as these codes */
	uint16_t shapes[ROM_CODES]; /* font_shape() of what each trusted code shows */
	struct rom_alias aliases[ROM_MAX_ALIASES];
	uint32_t alias_count;
};

/*
 * Loads a built-in table by name, in any case, or a file by path. A failure, -EINVAL or -ENOMEM,
 * changes nothing.
 */
int rom_load(struct rom *rom, const char *name_or_path, struct failure *failure);

/* The same for the text of a table, as textfile_read() gives it. Failures start with `origin`. */
int rom_parse(struct rom *rom, const char *text, const char *origin, struct failure *failure);

/* The code that shows a character faithfully, or 0. */
uint8_t rom_find(const struct rom *rom, uint32_t character);

/* The code that the table gives as looking much like a character, or 0. */
uint8_t rom_find_look_alike(const struct rom *rom, uint32_t character);

/* The character at a code; U+FFFD where nothing is known. */
uint32_t rom_char(const struct rom *rom, uint8_t code);

/* What a code looks like in a cell of `height` rows, as near as the font can tell. */
void rom_dots(const struct rom *rom, uint8_t code, unsigned int height, uint8_t *dots);

#endif
