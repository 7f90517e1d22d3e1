/* SPDX-License-Identifier: MIT */
#include "common/protocol/glyph.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/base/excerpt.h"
#include "common/base/macros.h"

#define ALL_DOTS 0x1f

static bool made_of(const char *text, const char *characters)
{
	return *text && !text[strspn(text, characters)];
}

static int parse_picture(const char *word, uint8_t *dots, struct failure *failure)
{
	if (strlen(word) != GLYPH_WIDTH)
		return fail(failure, -EINVAL,
			    "'%s' has a width of %zu, but a glyph is %d dots wide", excerpt(word),
			    strlen(word), GLYPH_WIDTH);
	*dots = 0;
	for (; *word; word++)
		*dots = (uint8_t)(*dots << 1 | (*word == '#'));
	return 0;
}

/* Returns the base in which the word is written, or 0, and points `*digits` past its prefix. */
static int find_base(const char *word, const char **digits)
{
	static const struct {
		const char *prefix;
		const char *digits;
		int base;
	} forms[] = {
		{ "0x", "0123456789abcdefABCDEF", 16 },
		{ "0b", "01", 2 },
		{ "b", "01", 2 }, /* Arduino's B01010 */
		{ "", "0123456789", 10 },
	};

	*digits = word;
	if (strlen(word) == GLYPH_WIDTH && made_of(word, "01"))
		return 2;
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		*digits = word + strnlen(word, strlen(forms[i].prefix));
		if (!strncasecmp(word, forms[i].prefix, strlen(forms[i].prefix)) &&
		    made_of(*digits, forms[i].digits))
			return forms[i].base;
	}
	return 0;
}

int glyph_parse_row(const char *word, uint8_t *dots, struct failure *failure)
{
	const char *digits;

	if (made_of(word, ".#"))
		return parse_picture(word, dots, failure);
	int base = find_base(word, &digits);
	if (!base)
		return fail(failure, -EINVAL,
			    "'%s' is not a row of dots; write 0x0a, 0b01010, 10 or .#.#.",
			    excerpt(word));
	if (base == 10 && word[0] == '0' && word[1])
		return fail(failure, -EINVAL,
			    "'%s' has a leading zero, so its base is unclear; "
			    "start every row with 0x for hex or 0b for binary",
			    excerpt(word));
	unsigned long value = strtoul(digits, NULL, base);
	if (value > ALL_DOTS)
		return fail(failure, -EINVAL,
			    "'%s' needs more than %d dots; a row is at most 31 (0x1f)",
			    excerpt(word), GLYPH_WIDTH);
	*dots = (uint8_t)value;
	return 0;
}

int glyph_check_height(size_t count, struct failure *failure)
{
	if (count == 7 || count == 8 || count == 10 || count == GLYPH_MAX_ROWS)
		return 0;
	return fail(failure, -EINVAL, "a glyph has 7 or 8 rows (10 or 11 for 5x10), not %zu",
		    count);
}

int glyph_parse(char *const *rows, size_t count, struct glyph *glyph, struct failure *failure)
{
	struct glyph parsed = { .height = (uint8_t)count };

	for (size_t i = 0; i < count && i < GLYPH_MAX_ROWS; i++)
		if (glyph_parse_row(rows[i], &parsed.dots[i], failure))
			return fail(failure, -EINVAL, "row %zu: %s", i + 1, failure->text);
	if (glyph_check_height(count, failure))
		return -EINVAL;
	*glyph = parsed;
	return 0;
}

const char *glyph_format_row(uint8_t dots, char text[GLYPH_ROW_TEXT_SIZE])
{
	for (int i = 0; i < GLYPH_WIDTH; i++)
		text[i] = dots >> (GLYPH_WIDTH - 1 - i) & 1 ? '#' : '.';
	text[GLYPH_WIDTH] = '\0';
	return text;
}
