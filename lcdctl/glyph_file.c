/* SPDX-License-Identifier: MIT */
#include "lcdctl/glyph_file.h"

#include <errno.h>
#include <stdbool.h>
#include <string.h>

#define SEPARATORS " \t\n\f\v,;\"'"
#define BRACKETS "{}[]()"

struct source {
	char *text;
	const char *name;
	struct failure *failure;
};

struct span {
	char *start;
	char *end;
};

/* Puts the name and the line in front of the failure's text. */
static int fail_at(const struct source *source, const char *place)
{
	unsigned int line = 1;

	for (const char *byte = source->text; byte < place; byte++)
		line += *byte == '\n';
	return fail(source->failure, -EINVAL, "%s:%u: %s", source->name, line,
		    source->failure->text);
}

/* Keeps the newlines, so that lines still count right. */
static char *blank(char *start, const char *end)
{
	for (; start < end; start++)
		if (*start != '\n')
			*start = ' ';
	return start;
}

/* Code copied from a web page is often indented with these. */
static void blank_no_break_spaces(char *text)
{
	while ((text = strstr(text, "\u00a0")))
		text = blank(text, text + strlen("\u00a0"));
}

/*
 * A # starts a comment or an #include, unless it could be meant as a row, even a mistyped one such
 * as "#.x.#" or "#   #". Skipping that would leave seven rows of eight, which is a glyph too.
 */
static bool starts_hash_comment(const struct source *source, const char *place)
{
	if (*place != '#' || (place > source->text && !strchr(SEPARATORS BRACKETS, place[-1])))
		return false;

	size_t hashes = strspn(place, "#");
	const char *rest = place + hashes;

	if (hashes > 2 || strcspn(rest, "#.") < strcspn(rest, SEPARATORS "<!"))
		return false;
	bool alone = hashes == 1 && strspn(rest, " \t") == strcspn(rest, "\n");
	return alone || strspn(rest, "#. \t") < strcspn(rest, "\n");
}

static int blank_comments(const struct source *source)
{
	for (char *place = source->text; *place;) {
		if (!strncmp(place, "/*", 2)) {
			const char *end = strstr(place + 2, "*/");

			if (!end) {
				failure_set(source->failure, "this comment is never closed");
				return fail_at(source, place);
			}
			place = blank(place, end + 2);
		} else if (!strncmp(place, "//", 2) || starts_hash_comment(source, place)) {
			place = blank(place, strchrnul(place, '\n'));
		} else {
			place++;
		}
	}
	return 0;
}

/* A list has commas, but no brackets or statements, between a pair of brackets. */
static bool find_list(char *from, const char pair[2], struct span *list)
{
	while ((from = strchr(from, pair[0]))) {
		size_t length = strcspn(++from, BRACKETS ";");

		if (from[length] == pair[1] && memchr(from, ',', length)) {
			*list = (struct span){ from, from + length };
			return true;
		}
	}
	return false;
}

/*
 * Narrows `rows` to the array, if there is one. Braces come first, since the program around a C
 * array has lists in parentheses too.
 */
static int find_rows(const struct source *source, struct span *rows)
{
	struct span second;

	for (const char *pair = BRACKETS; *pair; pair += 2) {
		if (!find_list(source->text, pair, rows))
			continue;
		if (!find_list(rows->end, pair, &second))
			return 0;
		failure_set(source->failure,
			    "a second array starts here; give one glyph at a time");
		return fail_at(source, second.start);
	}
	const char *bracket = strrchr(source->text, '{');
	if (bracket || (bracket = strpbrk(source->text, BRACKETS))) {
		failure_set(source->failure,
			    "expected rows with commas between them, and a closing bracket");
		return fail_at(source, bracket);
	}
	return 0;
}

static int read_rows(const struct source *source, char *place, struct glyph *glyph)
{
	const char *first = place + strspn(place, SEPARATORS);
	size_t count = 0;

	while (*(place += strspn(place, SEPARATORS))) {
		char *end = place + strcspn(place, SEPARATORS);
		char separator = *end;
		uint8_t dots = 0;

		*end = '\0';
		if (glyph_parse_row(place, &dots, source->failure))
			return fail_at(source, place);
		*end = separator;
		if (count < GLYPH_MAX_ROWS)
			glyph->dots[count] = dots;
		count++;
		place = end;
	}
	glyph->height = (uint8_t)count;
	if (glyph_check_height(count, source->failure))
		return fail_at(source, count ? first : source->text);
	return 0;
}

int glyph_file_parse(char *text, const char *name, struct glyph *glyph, struct failure *failure)
{
	const struct source source = { text, name, failure };
	struct span rows = { text, strchr(text, '\0') };

	*glyph = (struct glyph){ 0 };
	blank_no_break_spaces(text);
	if (blank_comments(&source) || find_rows(&source, &rows))
		return -EINVAL;
	*rows.end = '\0';
	return read_rows(&source, rows.start, glyph);
}
