/* SPDX-License-Identifier: MIT */
#include "lcdd/canvas/charset.h"

#include <string.h>

#include "common/base/utf8.h"

/* It is no part of UTF-8. */
#define BLOCK_BYTE "\xff"

/* The codes below this one would show whatever is in the glyph slots. */
#define FIRST_ROM_CODE 0x10

static void add_with_blocks(struct line *line, const char *text)
{
	while (*text) {
		size_t size = strcspn(text, BLOCK_BYTE);
		size_t blocks = strspn(text + size, BLOCK_BYTE);

		line_add_text(line, text, size);
		line_add(line, cell_of(U'█'), blocks);
		text += size + blocks;
	}
}

static void add_codes(struct line *line, const char *text)
{
	for (; *text; text++) {
		struct cell code = { .character = (unsigned char)*text, .kind = CELL_ROM_CODE };

		line_add(line, code.character < FIRST_ROM_CODE ? cell_of(' ') : code, 1);
	}
}

void charset_add(enum charset charset, struct line *line, const char *text)
{
	if (charset == CHARSET_ROM)
		add_codes(line, text);
	else if (charset == CHARSET_LCDPROC)
		add_with_blocks(line, text);
	else
		line_add_text(line, text, strlen(text));
}

size_t charset_step(enum charset charset, const char *text)
{
	uint32_t character;

	if (!*text)
		return 0;
	return charset == CHARSET_ROM ? 1
				      : utf8_read(text, strnlen(text, UTF8_MAX_BYTES), &character);
}
