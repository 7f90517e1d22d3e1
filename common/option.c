/* SPDX-License-Identifier: MIT */
#include "common/option.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>

#include "common/duration.h"
#include "common/suggest.h"

/* Reads a row or column, and returns what follows it, or NULL. Nine digits fit any long. */
static const char *read_position(const char *text, unsigned int *position)
{
	size_t digits = strspn(text, "0123456789");

	if (!digits || digits > 9)
		return NULL;
	*position = (unsigned int)strtoul(text, NULL, 10);
	return *position ? text + digits : NULL;
}

static int parse_row(const char *value, unsigned int *row, struct failure *failure)
{
	const char *rest = read_position(value, row);

	if (!rest || *rest)
		return fail(failure, -EINVAL, "'%.40s' is not a row; rows count from 1", value);
	return 0;
}

static int parse_cursor(const char *value, struct request *request, struct failure *failure)
{
	const char *rest = read_position(value, &request->cursor_row);

	rest = rest && *rest == ',' ? read_position(rest + 1, &request->cursor_column) : NULL;
	request->cursor_block = rest && !strcmp(rest, ",block");
	if (rest && (!*rest || request->cursor_block || !strcmp(rest, ",line")))
		return 0;
	return fail(failure, -EINVAL, "'%.40s' is not %s, counted from 1", value,
		    option_syntax[OPTION_CURSOR].value);
}

/* Returns the value's place among the words, or -EINVAL. */
static int choose(enum option_id option, const char *value, const char *const *words,
		  struct failure *failure)
{
	struct suggestion near = { .word = value };

	for (int i = 0; words[i]; i++)
		if (!strcmp(value, words[i]))
			return i;
	for (; *words; words++)
		suggestion_offer(&near, *words);
	failure_set(failure, "'%.40s' is not one of %s", value, option_syntax[option].value);
	if (near.best)
		failure_set(failure, "%s; did you mean '%s'?", failure->text, near.best);
	return -EINVAL;
}

/* Returns a negative number if the value is bad. */
static int parse_value(struct request *request, enum option_id option, const char *value,
		       struct failure *failure)
{
	int result = 0;

	switch (option) {
	case OPTION_ROW:
		return parse_row(value, &request->row, failure);
	case OPTION_TTL:
		return duration_parse(value, &request->ttl, failure);
	case OPTION_DURATION:
		return duration_parse(value, &request->duration, failure);
	case OPTION_CURSOR:
		return parse_cursor(value, request, failure);
	case OPTION_PRIORITY:
		result = choose(option, value, priority_words, failure);
		request->priority = (enum priority)result;
		break;
	case OPTION_ALIGN:
		result = choose(option, value, align_words, failure);
		request->align = (enum align)result;
		break;
	case OPTION_OVERFLOW:
		result = choose(option, value, overflow_words + OVERFLOW_WRAP, failure);
		request->overflow = (enum overflow)(OVERFLOW_WRAP + result);
		break;
	default:
		break;
	}
	return result;
}

int option_store(struct request *request, enum option_id option, const char *value,
		 struct failure *failure)
{
	const char **given = request->given;

	if (parse_value(request, option, value, failure) < 0)
		return fail(failure, EX_USAGE, "%s: %s", option_syntax[option].name, failure->text);
	given[option] = value;
	request->display = given[OPTION_DISPLAY];
	request->screen = given[OPTION_SCREEN];
	request->has_priority = given[OPTION_PRIORITY];
	request->format = given[OPTION_FORMAT];
	request->flash = given[OPTION_FLASH];
	request->sync = given[OPTION_SYNC];
	request->all = given[OPTION_ALL];
	request->json = given[OPTION_JSON];
	return 0;
}
