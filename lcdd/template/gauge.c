/* SPDX-License-Identifier: MIT */
#include "lcdd/template/gauge.h"

#include <errno.h>
#include <stdlib.h>

#include "common/base/utf8.h"
#include "common/program/alloc.h"
#include "common/program/buffer.h"
#include "lcdd/template/sources.h"

struct gauge {
	struct sources *sources;
	struct syntax syntax; /* with one field */
	struct feed feed;
	struct buffer text;
};

static int parse(const char *text, struct syntax *syntax, const char **end, struct failure *failure)
{
	if (syntax_parse_field(text, TEMPLATE_BY_CONFIG, syntax, end, failure) < 0)
		return -EINVAL;

	const struct field *field = syntax->fields;

	if (field->source->kind == SOURCE_FILL || field->source->kind == SOURCE_GLYPH)
		return fail(failure, -EINVAL, "column %zu: '%s' has no value to compare",
			    field->column, field->source->name);
	if (field->filters.count)
		return fail(failure, -EINVAL, "column %zu: '%s' only draws, so leave it out here",
			    field->column, template_filter_names[field->filters.items[0].kind]);
	return 0;
}

int gauge_check(const char *text, const char **end, struct failure *failure)
{
	struct syntax syntax;
	int status = parse(text, &syntax, end, failure);

	syntax_release(&syntax);
	return status;
}

struct gauge *gauge_new(struct sources *sources, const char *text, struct failure *failure)
{
	struct gauge *gauge = xcalloc(1, sizeof(*gauge));
	const char *end;

	gauge->sources = sources;
	if (parse(text, &gauge->syntax, &end, failure) < 0) {
		gauge_free(gauge);
		return NULL;
	}
	feed_open(&gauge->feed, sources, gauge->syntax.fields);
	return gauge;
}

void gauge_free(struct gauge *gauge)
{
	if (!gauge)
		return;
	feed_close(&gauge->feed);
	syntax_release(&gauge->syntax);
	buffer_release(&gauge->text);
	free(gauge);
}

struct gauge_value gauge_read(struct gauge *gauge, msec_t now)
{
	struct field_value value =
		feed_read(&gauge->feed, gauge->sources, gauge->syntax.fields, now);
	char bytes[UTF8_MAX_BYTES];

	buffer_clear(&gauge->text);
	for (size_t i = 0; i < value.text.length; i++)
		buffer_add(&gauge->text, bytes, utf8_write(value.text.cells[i].character, bytes));
	line_release(&value.text);
	return (struct gauge_value){ value.missing ? NULL : buffer_text(&gauge->text), value.figure,
				     value.pending, value.next_change };
}
