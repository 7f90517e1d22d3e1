/* SPDX-License-Identifier: MIT */
/*
 * inih finds the keys, but left to itself it misreads without a word: it splits long lines, joins
 * indented ones, cuts section names, hides empty sections and ends values at " ;", even in quotes.
 * So it is fed one trimmed line at a time, and section headers and values come from that line
 * whole.
 */
#include "common/inifile/inifile.h"

#include <errno.h>
#include <ini.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/excerpt.h"
#include "common/base/textfile.h"
#include "common/inifile/value.h"
#include "common/program/alloc.h"

#define MAX_FILE_BYTES (1024 * 1024)
#define NO_BREAK_SPACE "\xc2\xa0"
#define REPLACEMENT_CHARACTER "\xef\xbf\xbd"
#define SEPARATORS "=:"

struct inifile {
	const struct inifile_handler *handler;
	void *data;
	char *unread;
	char *line;
	unsigned int line_number;
	bool awaits_key; /* inih has the line, and has not called back */
	int error;
	struct failure *failure;
};

/* Text copied from a web page is full of these. */
static void replace_no_break_spaces(char *text)
{
	char *out = text;

	for (; *text; text++, out++) {
		*out = *text;
		if (!strncmp(text, NO_BREAK_SPACE, 2)) {
			*out = ' ';
			text++;
		}
	}
	*out = '\0';
}

/* Refusing these also keeps terminal escapes out of messages and out of `lcdd --check`. */
static int check_characters(const char *line, struct failure *failure)
{
	for (const unsigned char *byte = (const unsigned char *)line; *byte; byte++) {
		bool is_c1 = byte[0] == 0xc2 && byte[1] < 0xa0;

		if (is_c1 || (*byte < ' ' && *byte != '\t') || *byte == 0x7f)
			return fail(failure, -EINVAL, "the line holds the control character 0x%02x",
				    byte[is_c1]);
	}
	/* Decoding puts this for a byte that Windows-1252 lacks: the file has another code page. */
	if (strstr(line, REPLACEMENT_CHARACTER))
		return fail(failure, -EINVAL,
			    "the line is neither UTF-8 nor Windows-1252; save the file as UTF-8");
	return 0;
}

static int read_header(struct inifile *file)
{
	struct failure *failure = file->failure;
	char *rest = file->line + 1;
	char *inside = trim_blanks(strsep(&rest, "]"));

	if (!rest)
		return fail(failure, -EINVAL, "the section's closing ] is missing");
	rest = trim_blanks(rest);
	if (*rest && !strchr(COMMENT_MARKS, *rest))
		return fail(failure, -EINVAL, "'%s' follows the section's closing ]",
			    excerpt(rest));
	return file->handler->section(file->data, inside, file->line_number, failure);
}

static int read_key(struct inifile *file, char *key, const char *raw)
{
	for (char *letter = key; *letter; letter++)
		if (*letter >= 'A' && *letter <= 'Z')
			*letter |= 0x20;
	if (!*key)
		return fail(file->failure, -EINVAL, "the key is missing");
	return file->handler->key(file->data, key, raw, file->line_number, file->failure);
}

static int on_key(void *data, const char *section, const char *name, const char *value)
{
	struct inifile *file = data;
	char *separator = strpbrk(file->line, SEPARATORS);

	(void)section;
	if (!separator || !value)
		return false;

	char *key = xstrdup(name);

	file->awaits_key = false;
	file->error = read_key(file, key, trim_blanks(separator + 1));
	free(key);
	return !file->error;
}

/* Reads comments and section headers. True if it stopped at a line that should hold a key. */
static bool advance_to_key(struct inifile *file)
{
	while (!file->error && file->unread) {
		file->line = trim_blanks(strsep(&file->unread, "\n"));
		file->line_number++;
		if (!*file->line || strchr(COMMENT_MARKS, *file->line))
			continue;
		file->error = check_characters(file->line, file->failure);
		if (file->error || *file->line != '[')
			return !file->error;
		file->error = read_header(file);
	}
	return false;
}

static char *feed_line(char *buffer, int size, void *data)
{
	struct inifile *file = data;

	if (file->awaits_key || !advance_to_key(file))
		return NULL;
	file->awaits_key = true;
	/* The newline always fits: without it, inih would ask for the rest of the line. */
	snprintf(buffer, (size_t)size, "%.*s\n", size - 2, file->line);
	return buffer;
}

int inifile_read(const char *path, const struct inifile_handler *handler, void *data,
		 struct failure *failure)
{
	struct inifile file = { .handler = handler, .data = data, .failure = failure };
	char *text;
	int error = textfile_read(path, MAX_FILE_BYTES, &text, failure);

	if (error)
		return error;
	replace_no_break_spaces(text);
	file.unread = text;
	if (ini_parse_stream(feed_line, &file, on_key, &file) < 0)
		file.error = fail(failure, -ENOMEM, "out of memory");
	else if (file.awaits_key)
		file.error =
			fail(failure, -EINVAL, "'%s' is not KEY = VALUE, a [section] or a comment",
			     excerpt(file.line));
	if (file.error)
		failure_set(failure, "%s:%u: %s", path, file.line_number, failure->text);
	free(text);
	return file.error;
}
