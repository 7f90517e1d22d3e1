/* SPDX-License-Identifier: MIT */
#include "lcdd/template/vocabulary.h"

#include <errno.h>
#include <net/if.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/excerpt.h"
#include "common/base/suggest.h"
#include "common/program/alloc.h"
#include "common/program/buffer.h"
#include "common/protocol/name.h"
#include "lcdd/readings/figure.h"
#include "lcdd/readings/wallclock.h"

#define MAX_ARGUMENT_BYTES 255

const struct source_type template_sources[] = {
	{ "host", SOURCE_READING, READING_HOST, CONTENT_WORDS, ARGUMENT_NONE, "" },
	{ "ip", SOURCE_READING, READING_IPV4, CONTENT_WORDS, ARGUMENT_INTERFACE, "" },
	{ "ip6", SOURCE_READING, READING_IPV6, CONTENT_WORDS, ARGUMENT_INTERFACE, "" },
	{ "time", SOURCE_TIME, READING_NONE, CONTENT_ANYTHING, ARGUMENT_TIME_FORMAT, "%H:%M" },
	{ "uptime", SOURCE_READING, READING_UPTIME, CONTENT_AMOUNT, ARGUMENT_NONE, "" },
	{ "load", SOURCE_READING, READING_LOAD, CONTENT_AMOUNT, ARGUMENT_NONE, "" },
	{ "cpu", SOURCE_READING, READING_CPU, CONTENT_LEVEL, ARGUMENT_NONE, "" },
	{ "mem", SOURCE_READING, READING_MEMORY, CONTENT_LEVEL, ARGUMENT_NONE, "" },
	{ "swap", SOURCE_READING, READING_SWAP, CONTENT_LEVEL, ARGUMENT_NONE, "" },
	{ "disk", SOURCE_READING, READING_DISK, CONTENT_LEVEL, ARGUMENT_PATH, "/" },
	{ "temp", SOURCE_READING, READING_TEMPERATURE, CONTENT_LEVEL, ARGUMENT_SENSOR, "" },
	{ "rx", SOURCE_READING, READING_RECEIVED, CONTENT_AMOUNT, ARGUMENT_INTERFACE, "" },
	{ "tx", SOURCE_READING, READING_SENT, CONTENT_AMOUNT, ARGUMENT_INTERFACE, "" },
	{ "var", SOURCE_VARIABLE, READING_NONE, CONTENT_ANYTHING, ARGUMENT_NAME, NULL },
	{ "glyph", SOURCE_GLYPH, READING_NONE, CONTENT_WORDS, ARGUMENT_NAME, NULL },
	{ "fill", SOURCE_FILL, READING_NONE, CONTENT_WORDS, ARGUMENT_NONE, "" },
	{ "file", SOURCE_READING, READING_FILE, CONTENT_ANYTHING, ARGUMENT_PATH, NULL },
	{ 0 },
};

const char *const template_filter_names[] = { "bar", "spark", "big", "left", "right", NULL };

static const char *source_name(size_t index)
{
	return template_sources[index].name;
}

static const char *filter_name(size_t index)
{
	return template_filter_names[index];
}

/* Returns the name's index. A failure gives the nearest name, or else all of them. */
static int look_up(const char *what, const char *name, const char *(*name_at)(size_t index),
		   struct failure *failure)
{
	struct suggestion suggestion = { .word = name };
	struct buffer all = { 0 };

	for (size_t i = 0; name_at(i); i++) {
		if (strcmp(name, name_at(i)) == 0)
			return (int)i;
	}
	for (size_t i = 0; name_at(i); i++) {
		suggestion_offer(&suggestion, name_at(i));
		buffer_printf(&all, "%s%s", i ? ", " : "", name_at(i));
	}
	if (!*name)
		failure_set(failure, "the name of a %s is missing; use one of %s", what, all.data);
	else if (suggestion.best)
		failure_set(failure, "unknown %s '%s'; did you mean '%s'?", what, excerpt(name),
			    suggestion.best);
	else
		failure_set(failure, "unknown %s '%s'; use one of %s", what, excerpt(name),
			    all.data);
	buffer_release(&all);
	return -EINVAL;
}

int field_set_source(struct field *field, const char *name, enum template_author author,
		     struct failure *failure)
{
	int index = look_up("source", name, source_name, failure);

	if (index < 0)
		return index;
	field->source = &template_sources[index];
	if (field->source->reading == READING_FILE && author != TEMPLATE_BY_CONFIG)
		return fail(failure, -EINVAL,
			    "only the config file may use {file:}; send the text with "
			    "'lcdctl set' and show it with {var:NAME}");
	return 0;
}

static int check_argument(const struct source_type *source, const char *argument,
			  struct failure *failure)
{
	switch (source->argument) {
	case ARGUMENT_NONE:
		return fail(failure, -EINVAL, "'%s' takes no argument", source->name);
	case ARGUMENT_INTERFACE:
		if (strlen(argument) >= IF_NAMESIZE || strpbrk(argument, "/: \t\n"))
			return fail(failure, -EINVAL, "'%s' is not an interface's name, like eth0",
				    argument);
		break;
	case ARGUMENT_TIME_FORMAT:
		if (!wallclock_format_fits(argument))
			return fail(failure, -EINVAL, "the time format gives too long a text");
		break;
	case ARGUMENT_PATH:
		if (*argument != '/')
			return fail(failure, -EINVAL, "the path '%s' must start with /", argument);
		break;
	case ARGUMENT_SENSOR:
		if (*argument == '/' || *argument == '.')
			return fail(failure, -EINVAL,
				    "'temp' takes a sensor's name, like nvme0, and not a path");
		break;
	case ARGUMENT_NAME:
		return name_check(source->kind == SOURCE_GLYPH ? "glyph" : "variable", argument,
				  failure);
	}
	return 0;
}

int field_set_argument(struct field *field, const char *argument, struct failure *failure)
{
	const struct source_type *source = field->source;

	if (!argument && !source->default_argument)
		return fail(failure, -EINVAL, "'%s' needs an argument, as in {%s:%s}", source->name,
			    source->name, source->argument == ARGUMENT_PATH ? "PATH" : "NAME");
	if (argument && strlen(argument) > MAX_ARGUMENT_BYTES)
		return fail(failure, -EINVAL, "an argument may have at most %d bytes",
			    MAX_ARGUMENT_BYTES);
	field->argument = xstrdup(argument ? argument : source->default_argument);
	return argument ? check_argument(source, argument, failure) : 0;
}

const struct filter *field_find_filter(const struct field *field, enum filter_kind kind)
{
	for (size_t i = 0; i < field->filter_count; i++) {
		if (field->filters[i].kind == kind)
			return &field->filters[i];
	}
	return NULL;
}

static bool is_graphic(enum filter_kind kind)
{
	return kind != FILTER_LEFT && kind != FILTER_RIGHT;
}

static int check_filter(const struct field *field, enum filter_kind kind, struct failure *failure)
{
	const struct source_type *source = field->source;

	if (source->kind == SOURCE_FILL)
		return fail(failure, -EINVAL, "'fill' takes no filter");
	if (field->filter_count == MAX_FILTERS)
		return fail(failure, -EINVAL, "a field may have at most %d filters", MAX_FILTERS);
	if ((kind == FILTER_BAR || kind == FILTER_SPARK) && source->content == CONTENT_WORDS)
		return fail(failure, -EINVAL, "'%s' needs a number, and '%s' is not one",
			    filter_name(kind), source->name);
	if (kind == FILTER_SPARK && source->kind == SOURCE_TIME)
		return fail(failure, -EINVAL, "'time' has no history for 'spark'");
	for (size_t i = 0; i < field->filter_count; i++) {
		if (is_graphic(kind) && is_graphic(field->filters[i].kind))
			return fail(failure, -EINVAL, "'%s' cannot follow '%s'", filter_name(kind),
				    filter_name(field->filters[i].kind));
	}
	return 0;
}

int field_add_filter(struct field *field, const char *name, struct failure *failure)
{
	int index = look_up("filter", name, filter_name, failure);

	if (index < 0 || check_filter(field, (enum filter_kind)index, failure) < 0)
		return -EINVAL;
	field->filters[field->filter_count++].kind = (enum filter_kind)index;
	return 0;
}

static int parse_width(const char *text, size_t length, struct filter *filter,
		       struct failure *failure)
{
	unsigned long width = strtoul(text, NULL, 10);

	if (strspn(text, "0123456789") != length || width < 1 || width > MAX_WIDTH)
		return fail(failure, -EINVAL, "the width '%s' is not a whole number from 1 to %d",
			    excerpt_part(text, length), MAX_WIDTH);
	filter->width = (unsigned int)width;
	return 0;
}

/* Takes "WIDTH", "WIDTH,MAX" or ",MAX". */
static int parse_width_and_maximum(const char *text, struct filter *filter, struct failure *failure)
{
	size_t length = strcspn(text, ",");
	const char *maximum, *end;

	if (length && parse_width(text, length, filter, failure) < 0)
		return -EINVAL;
	if (!text[length])
		return 0;
	maximum = text + length + 1 + strspn(text + length + 1, " ");
	filter->maximum = figure_scan(maximum, &end);
	if (!(filter->maximum > 0) || *end)
		return fail(failure, -EINVAL, "the maximum '%s' is not a number above 0",
			    excerpt(maximum));
	return 0;
}

int field_set_filter_argument(struct field *field, const char *argument, struct failure *failure)
{
	struct filter *filter = &field->filters[field->filter_count - 1];
	const char *name = filter_name(filter->kind);

	if (filter->kind == FILTER_BIG)
		return argument ? fail(failure, -EINVAL, "'big' takes no argument") : 0;
	if (is_graphic(filter->kind))
		return argument ? parse_width_and_maximum(argument, filter, failure) : 0;
	if (!argument)
		return fail(failure, -EINVAL, "'%s' needs a width, as in %s:4", name, name);
	if (parse_width(argument, strlen(argument), filter, failure) < 0)
		return -EINVAL;
	/* In {cpu|bar|left:8}, the bar fills those eight cells and not the rest of the row. */
	if (field->filter_count > 1 && !filter[-1].width)
		filter[-1].width = filter->width;
	return 0;
}
