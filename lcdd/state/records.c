/* SPDX-License-Identifier: MIT */
#include "lcdd/state/records.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void records_begin(struct buffer *text, const struct record_format *format)
{
	buffer_printf(text, "%s %d", format->kind, format->version);
}

void records_end(struct buffer *text)
{
	buffer_add_text(text, "\nend\n");
}

void record_start(struct buffer *text, const char *type)
{
	buffer_printf(text, "\n%s", type);
}

void record_add_number(struct buffer *text, int64_t number)
{
	buffer_printf(text, " %" PRId64, number);
}

bool record_number(const char *word, int64_t most, int64_t *number)
{
	char *end;

	errno = 0;
	*number = strtoll(word, &end, 10);
	return isdigit((unsigned char)word[0]) && !*end && !errno && *number <= most;
}

/* Splits the line at `*text`, and moves on to the next. */
static int next_record(char **text, char *end, struct words *record, struct failure *failure)
{
	char *line = *text;
	char *stop = memchr(line, '\n', (size_t)(end - line));

	if (!stop) {
		*text = end;
		return fail(failure, -EINVAL, "it is cut short");
	}
	*stop = '\0';
	*text = stop + 1;
	if (words_split(line, (size_t)(stop - line), record, failure))
		return -EINVAL;
	return record->count ? 0 : fail(failure, -EINVAL, "the line is empty");
}

static int read_header(char **text, char *end, const struct record_format *format,
		       struct failure *failure)
{
	struct words header;
	int64_t version;

	if (next_record(text, end, &header, failure) < 0 || header.count < 2 ||
	    strcmp(header.word[0], format->kind) != 0 ||
	    !record_number(header.word[1], INT64_MAX, &version) || !version)
		return fail(failure, -EINVAL, "it does not start with '%s' and a version",
			    format->kind);
	if (version > format->version)
		return fail(failure, -EPROTONOSUPPORT,
			    "a newer lcdd wrote it, in format %" PRId64 "; this one reads up to %d",
			    version, format->version);
	return 0;
}

int records_read(char *text, size_t length, const struct record_format *format, void *data,
		 struct failure *failure)
{
	char *end = text + length;
	int result = read_header(&text, end, format, failure);

	if (result < 0)
		return result;
	for (size_t line = 2;; line++) {
		bool was_last = text == end;
		struct failure damage;
		struct words record;
		int outcome = next_record(&text, end, &record, &damage);

		if (outcome == 0 && text == end && strcmp(record.word[0], "end") == 0)
			return result;
		if (outcome == 0)
			outcome = format->read(data, &record, &damage);
		if (outcome < 0 && result == 0)
			result = fail(failure, -EINVAL, "line %zu: %s", line, damage.text);
		if (was_last)
			return result;
	}
}
