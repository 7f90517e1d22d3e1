/* SPDX-License-Identifier: MIT */
/*
 * inih finds the keys, but left to itself it misreads without a word: it splits long lines, joins
 * indented ones, cuts section names, hides empty sections and ends values at " ;", even in quotes.
 * So it is fed one trimmed line at a time, and section headers and values come from that line
 * whole.
 */
#include "lcdd/config/reader.h"

#include <dirent.h>
#include <fnmatch.h>
#include <ini.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/choice.h"
#include "common/base/excerpt.h"
#include "common/base/textfile.h"
#include "common/program/alloc.h"
#include "common/protocol/name.h"
#include "lcdd/config/keys.h"
#include "lcdd/config/value.h"

#define MAX_FILE_BYTES (1024 * 1024)
#define NO_BREAK_SPACE "\xc2\xa0"
#define REPLACEMENT_CHARACTER "\xef\xbf\xbd"
#define SEPARATORS "=:"

struct reader {
	struct document *document;
	struct section *section;
	char *unread;
	char *line;
	struct place place;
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

static int open_section(struct reader *reader, enum section_kind kind, const char *written_name)
{
	struct failure *failure = reader->failure;

	if (kind == SECTION_DAEMON && *written_name)
		return fail(failure, -EINVAL, "[daemon] takes no name");

	char *name = value_read(*written_name ? written_name : UNNAMED_SECTION, VALUE_ROW, failure);

	reader->section = NULL;
	if (name && !name_check(section_words[kind], name, failure))
		reader->section =
			document_open(reader->document, kind, name, reader->place, failure);
	free(name);
	return reader->section ? 0 : -EINVAL;
}

static int read_header(struct reader *reader)
{
	struct failure *failure = reader->failure;
	char *rest = reader->line + 1;
	char *inside = trim_blanks(strsep(&rest, "]"));

	if (!rest)
		return fail(failure, -EINVAL, "the section's closing ] is missing");
	rest = trim_blanks(rest);
	if (*rest && !strchr(COMMENT_MARKS, *rest))
		return fail(failure, -EINVAL, "'%s' follows the section's closing ]",
			    excerpt(rest));

	int kind = choice_parse(section_words, strsep(&inside, BLANKS), failure);

	if (kind < 0)
		return fail(failure, -EINVAL, "unknown section: %s", failure->text);
	return open_section(reader, (enum section_kind)kind, inside ? trim_blanks(inside) : "");
}

static int put_value(struct reader *reader, const char *key, const char *raw)
{
	struct failure *failure = reader->failure;
	enum value_kind kind = key_value_kind(key);
	char *value = value_read(raw, kind, failure);

	if (!value)
		return fail(failure, -EINVAL, "%s: %s", key, failure->text);

	bool absent = kind == VALUE_WORD ? !*value : !*raw;
	bool takes_back = absent && section_find(reader->section, key);
	int error = absent && !takes_back && kind == VALUE_WORD
			    ? fail(failure, -EINVAL, "%s has no value", key)
			    : section_put(reader->section, key, takes_back ? NULL : value,
					  reader->place, failure);

	free(value);
	return error;
}

static int read_key(struct reader *reader, char *key, const char *raw)
{
	for (char *letter = key; *letter; letter++)
		if (*letter >= 'A' && *letter <= 'Z')
			*letter |= 0x20;
	if (!*key)
		return fail(reader->failure, -EINVAL, "the key is missing");
	if (!reader->section)
		return key_refuse_stray(key, reader->failure);
	if (key_check(reader->section->kind, key, reader->failure))
		return -EINVAL;
	return put_value(reader, key, raw);
}

static int on_key(void *data, const char *section, const char *name, const char *value)
{
	struct reader *reader = data;
	char *separator = strpbrk(reader->line, SEPARATORS);

	(void)section;
	if (!separator || !value)
		return false;

	char *key = xstrdup(name);

	reader->awaits_key = false;
	reader->error = read_key(reader, key, trim_blanks(separator + 1));
	free(key);
	return !reader->error;
}

/* Reads comments and section headers. True if it stopped at a line that should hold a key. */
static bool advance_to_key(struct reader *reader)
{
	while (!reader->error && reader->unread) {
		reader->line = trim_blanks(strsep(&reader->unread, "\n"));
		reader->place.line++;
		if (!*reader->line || strchr(COMMENT_MARKS, *reader->line))
			continue;
		reader->error = check_characters(reader->line, reader->failure);
		if (reader->error || *reader->line != '[')
			return !reader->error;
		reader->error = read_header(reader);
	}
	return false;
}

static char *feed_line(char *buffer, int size, void *data)
{
	struct reader *reader = data;

	if (reader->awaits_key || !advance_to_key(reader))
		return NULL;
	reader->awaits_key = true;
	/* The newline always fits: without it, inih would ask for the rest of the line. */
	snprintf(buffer, (size_t)size, "%.*s\n", size - 2, reader->line);
	return buffer;
}

static int read_file(struct document *document, const char *path, struct failure *failure)
{
	struct reader reader = { .document = document, .failure = failure };
	char *text;
	int error = textfile_read(path, MAX_FILE_BYTES, &text, failure);

	if (error)
		return error;
	replace_no_break_spaces(text);
	reader.unread = text;
	reader.place.file = document_add_file(document, path);
	if (ini_parse_stream(feed_line, &reader, on_key, &reader) < 0)
		reader.error = fail(failure, -ENOMEM, "out of memory");
	else if (reader.awaits_key)
		reader.error =
			fail(failure, -EINVAL, "'%s' is not KEY = VALUE, a [section] or a comment",
			     excerpt(reader.line));
	if (reader.error)
		failure_locate(failure, reader.place);
	free(text);
	return reader.error;
}

static int is_drop_in(const struct dirent *entry)
{
	return !fnmatch("*.conf", entry->d_name, FNM_PERIOD);
}

/* Not alphasort(), whose order depends on the locale. */
static int by_name(const struct dirent **a, const struct dirent **b)
{
	return strcmp((*a)->d_name, (*b)->d_name);
}

static int read_drop_ins(struct document *document, const char *folder, struct failure *failure)
{
	struct dirent **entries;
	int count = scandir(folder, &entries, is_drop_in, by_name);
	int error = count < 0 ? -errno : 0;

	if (error == -ENOENT)
		return 0;
	if (count < 0)
		return fail(failure, error, "%s: %s", folder, strerror(-error));
	for (int i = 0; i < count; i++) {
		char *path = xasprintf("%s/%s", folder, entries[i]->d_name);

		if (!error)
			error = read_file(document, path, failure);
		free(path);
		free(entries[i]);
	}
	free(entries);
	return error;
}

int reader_read(struct document *document, const char *path, struct failure *failure)
{
	char *folder = xasprintf("%s.d", path);
	int error = read_file(document, path, failure);

	if (!error)
		error = read_drop_ins(document, folder, failure);
	free(folder);
	return error;
}
