/* SPDX-License-Identifier: MIT */
#include "common/protocol/option.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sysexits.h>

#include "common/base/choice.h"
#include "common/base/duration.h"
#include "common/base/excerpt.h"
#include "common/base/number.h"

/* Reads a row or column, and returns what follows it, or NULL. */
static const char *read_position(const char *text, unsigned int *position)
{
	uint32_t number;

	if (!number_scan_digits(&text, 10, &number) || !number || number > INT_MAX)
		return NULL;
	*position = number;
	return text;
}

static int parse_row(const char *value, unsigned int *row, struct failure *failure)
{
	const char *rest = read_position(value, row);

	if (!rest || *rest)
		return fail(failure, -EINVAL, "'%s' is not a row; rows count from 1",
			    excerpt(value));
	return 0;
}

static int parse_cursor(const char *value, struct request *request, struct failure *failure)
{
	const char *rest = read_position(value, &request->cursor_row);

	rest = rest && *rest == ',' ? read_position(rest + 1, &request->cursor_column) : NULL;
	request->cursor_block = rest && !strcmp(rest, ",block");
	if (rest && (!*rest || request->cursor_block || !strcmp(rest, ",line")))
		return 0;
	return fail(failure, -EINVAL, "'%s' is not %s, counted from 1", excerpt(value),
		    option_syntax[OPTION_CURSOR].value);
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
	case OPTION_COLOUR:
		request->colour.set = true;
		return colour_parse(value, &request->colour.rgb, failure);
	case OPTION_PRIORITY:
		result = choice_parse(priority_words, value, failure);
		request->priority = (enum priority)result;
		break;
	case OPTION_ALIGN:
		result = choice_parse(align_words, value, failure);
		request->align = (enum align)result;
		break;
	case OPTION_OVERFLOW:
		result = choice_parse(overflow_words + OVERFLOW_WRAP, value, failure);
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
