/* SPDX-License-Identifier: MIT */
#include "common/protocol/words.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>

#include "common/base/excerpt.h"
#include "common/base/utf8.h"

/* CR counts as a blank, so that lines may end in CRLF. */
#define BLANKS " \t\r\n"

static int refuse_nul(struct failure *failure)
{
	return fail(failure, EX_DATAERR, "a request cannot hold a NUL byte");
}

/* Reads what follows a backslash, and leaves `*from` after it. */
static int read_escape(char **from, char *byte, struct failure *failure)
{
	const char *escape = (*from)++;

	if (*escape == '\\' || *escape == '"') {
		*byte = *escape;
	} else if (*escape == 'n') {
		*byte = '\n';
	} else if (*escape == 'x' && isxdigit((unsigned char)escape[1]) &&
		   isxdigit((unsigned char)escape[2])) {
		*byte = (char)strtol((char[]){ escape[1], escape[2], '\0' }, NULL, 16);
		*from += 2;
	} else {
		uint32_t character;
		size_t length = utf8_read(escape, strlen(escape) + 1, &character);

		return fail(failure, EX_USAGE,
			    "bad escape \\%s: in quotes, use \\\\, \\\", \\n or \\xHH",
			    excerpt_part(escape, length));
	}
	return *byte ? 0 : refuse_nul(failure);
}

/* Unquotes the word at `*position` onto its own start, and moves on past the closing quote. */
static int read_quoted(char **position, struct failure *failure)
{
	char *to = *position;
	char *from = to + 1;

	while (*from != '"') {
		char byte = *from++;

		if (!byte)
			return fail(failure, EX_USAGE, "a closing quote is missing");
		int code = byte == '\\' ? read_escape(&from, &byte, failure) : 0;
		if (code)
			return code;
		*to++ = byte;
	}
	*to = '\0';
	*position = ++from;
	if (*from && !strchr(BLANKS, *from))
		return fail(
			failure, EX_USAGE,
			"a space must follow a closing quote; within quotes, write \\\" for one");
	return 0;
}

int words_split(char *line, size_t length, struct words *words, struct failure *failure)
{
	words->count = 0;
	if (memchr(line, '\0', length))
		return refuse_nul(failure);
	while (*(line += strspn(line, BLANKS))) {
		if (words->count == MAX_WORDS)
			return fail(failure, EX_DATAERR, "a request can have at most %d words",
				    MAX_WORDS);
		words->word[words->count++] = line;
		if (*line == '"') {
			int code = read_quoted(&line, failure);
			if (code)
				return code;
		} else {
			line += strcspn(line, BLANKS);
		}
		if (*line)
			*line++ = '\0';
	}
	return 0;
}

static bool is_control(char byte)
{
	return (unsigned char)byte < ' ' || byte == 0x7f;
}

static bool needs_quotes(const char *word)
{
	for (const char *byte = word; *byte; byte++)
		if (is_control(*byte) || *byte == ' ' || *byte == '"' || *byte == '\\')
			return true;
	return !*word;
}

/* Saving the state quotes megabytes on the event loop, so this makes no call for each byte. */
static void add_escaped(struct buffer *line, const char *word)
{
	static const char hex[] = "0123456789abcdef";
	char *start = buffer_reserve(line, strlen("\\xHH") * strlen(word));
	char *out = start;

	for (; *word; word++) {
		if (is_control(*word) || *word == '"' || *word == '\\')
			*out++ = '\\';
		if (*word == '\n') {
			*out++ = 'n';
		} else if (is_control(*word)) {
			*out++ = 'x';
			*out++ = hex[*word >> 4];
			*out++ = hex[*word & 0xf];
		} else {
			*out++ = *word;
		}
	}
	buffer_commit(line, (size_t)(out - start));
}

void words_add(struct buffer *line, const char *word)
{
	if (line->length && !strchr(" \n", line->data[line->length - 1]))
		buffer_add_char(line, ' ');
	if (!needs_quotes(word)) {
		buffer_add_text(line, word);
		return;
	}
	buffer_add_char(line, '"');
	add_escaped(line, word);
	buffer_add_char(line, '"');
}
