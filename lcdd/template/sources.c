/* SPDX-License-Identifier: MIT */
#include "lcdd/template/sources.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

#include "common/program/alloc.h"
#include "lcdd/readings/figure.h"
#include "lcdd/readings/wallclock.h"
#include "lcdd/template/filters.h"

struct variable_history {
	LIST_ENTRY(variable_history) link;
	char *name;
	unsigned int users;
	struct history history;
};

struct sources {
	const struct variables *variables;
	const struct glyphs *glyphs;
	struct readings *readings;
	LIST_HEAD(history_list, variable_history) histories;
};

struct sources *sources_new(struct loop *loop, const struct variables *variables,
			    const struct glyphs *glyphs, void (*changed)(void *data), void *data)
{
	struct sources *sources = xcalloc(1, sizeof(*sources));

	sources->variables = variables;
	sources->glyphs = glyphs;
	sources->readings = readings_new(loop, "", changed, data);
	return sources;
}

void sources_free(struct sources *sources)
{
	readings_free(sources->readings);
	free(sources);
}

bool sources_have_glyph(const struct sources *sources, const char *name)
{
	struct cell cell;

	return glyphs_find(sources->glyphs, name, &cell);
}

static struct reading_value get_variable(const struct sources *sources, const char *name,
					 msec_t now)
{
	msec_t expires = NEVER;
	const char *text = variables_get(sources->variables, name, now, &expires);

	return (struct reading_value){ text, text ? figure_in(text) : NAN, text ? expires : NEVER };
}

void sources_variable_set(struct sources *sources, const char *name)
{
	struct variable_history *kept;

	for (kept = LIST_FIRST(&sources->histories); kept; kept = LIST_NEXT(kept, link)) {
		if (strcmp(kept->name, name) == 0)
			history_add(&kept->history,
				    get_variable(sources, name, clock_now()).number);
	}
}

static struct variable_history *find_or_add_history(struct sources *sources, const char *name)
{
	struct variable_history *kept;
	size_t count = 0;

	for (kept = LIST_FIRST(&sources->histories); kept; kept = LIST_NEXT(kept, link)) {
		if (strcmp(kept->name, name) == 0)
			return kept;
		count++;
	}
	if (count == MAX_VARIABLE_HISTORIES)
		return NULL;
	kept = xcalloc(1, sizeof(*kept));
	kept->name = xstrdup(name);
	LIST_INSERT_HEAD(&sources->histories, kept, link);
	sources_variable_set(sources, name);
	return kept;
}

int feed_open(struct feed *feed, struct sources *sources, const struct field *field,
	      struct failure *failure)
{
	bool wants_history = field_find_filter(field, FILTER_SPARK) != NULL;

	if (field->source->kind == SOURCE_READING) {
		feed->reading = reading_acquire(sources->readings, field->source->reading,
						field->argument, clock_now());
		if (!feed->reading)
			return fail(failure, -EINVAL,
				    "at most %d different readings can be in use; clear a screen",
				    MAX_READINGS);
		if (wants_history)
			feed->history = reading_start_history(feed->reading);
	} else if (wants_history) {
		feed->variable = find_or_add_history(sources, field->argument);
		if (!feed->variable)
			return fail(failure, -EINVAL,
				    "at most %d variables can have a spark; clear a screen",
				    MAX_VARIABLE_HISTORIES);
		feed->variable->users++;
		feed->history = &feed->variable->history;
	}
	return 0;
}

void feed_close(struct feed *feed)
{
	if (feed->reading) {
		if (feed->history)
			reading_stop_history(feed->reading);
		reading_release(feed->reading);
	} else if (feed->variable && !--feed->variable->users) {
		LIST_REMOVE(feed->variable, link);
		free(feed->variable->name);
		free(feed->variable);
	}
}

msec_t feed_read(const struct feed *feed, const struct sources *sources, const struct field *field,
		 msec_t now, struct line *line, double *number)
{
	struct reading_value value = { .number = NAN, .next_change = NEVER };
	char time[WALLCLOCK_TEXT_SIZE];
	struct cell glyph;

	switch (field->source->kind) {
	case SOURCE_READING:
		value = reading_get(feed->reading, now);
		break;
	case SOURCE_TIME:
		value.next_change = wallclock_format(field->argument, now, time);
		value.text = time;
		value.number = figure_in(time);
		break;
	case SOURCE_VARIABLE:
		value = get_variable(sources, field->argument, now);
		break;
	case SOURCE_GLYPH:
		if (glyphs_find(sources->glyphs, field->argument, &glyph)) {
			line_add(line, glyph, 1);
			value.text = "";
		}
		break;
	case SOURCE_FILL:
		value.text = "";
		break;
	}
	if (!value.text)
		value.text = MISSING_TEXT;
	line_add_text(line, value.text, strlen(value.text));
	*number = value.number;
	return value.next_change;
}
