/* SPDX-License-Identifier: MIT */
#include "lcdd/template/template.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"
#include "common/protocol/protocol.h"
#include "lcdd/template/filters.h"
#include "lcdd/template/sources.h"

#define MAX_VALUE_CELLS (2 * MAX_VALUE_BYTES) /* from all the fields of a row */

struct template
{
	struct sources *sources;
	struct syntax syntax;
	struct feed feeds[]; /* one for each field */
};

/* One rendering. `plain[i]` stands before field i, and the last after them all. */
struct rendering {
	const struct field *fields;
	size_t count;
	struct line plain[MAX_FIELDS + 1];
	struct field_value values[MAX_FIELDS];
	struct block blocks[MAX_FIELDS];
};

struct template *template_new(struct sources *sources, const char *text,
			      enum template_author author, struct failure *failure)
{
	struct template *template;
	struct syntax syntax;

	if (syntax_parse(text, author, &syntax, failure) < 0) {
		syntax_release(&syntax);
		return NULL;
	}
	template = xcalloc(1, sizeof(*template) + syntax.field_count * sizeof(struct feed));
	template->sources = sources;
	template->syntax = syntax;
	for (size_t i = 0; i < syntax.field_count; i++) {
		if (feed_open(&template->feeds[i], sources, &syntax.fields[i], failure) < 0) {
			failure_set(failure, "column %zu: %s", syntax.fields[i].column,
				    failure->text);
			template_free(template);
			return NULL;
		}
	}
	return template;
}

void template_free(struct template *template)
{
	if (!template)
		return;
	for (size_t i = 0; i < template->syntax.field_count; i++)
		feed_close(&template->feeds[i]);
	syntax_release(&template->syntax);
	free(template);
}

int template_check_glyphs(const struct template *template, struct failure *failure)
{
	for (size_t i = 0; i < template->syntax.field_count; i++) {
		const struct field *field = &template->syntax.fields[i];

		if (field->source->kind == SOURCE_GLYPH &&
		    !sources_have_glyph(template->sources, field->argument))
			return fail(failure, -EINVAL,
				    "column %zu: there is no glyph '%s'; see 'lcdctl glyph list'",
				    field->column, field->argument);
	}
	return 0;
}

/* Reads every value once, and returns when the first of them may change. */
static msec_t read_row(struct rendering *row, const struct template *template, msec_t now)
{
	size_t allowance = MAX_VALUE_CELLS;
	msec_t next_change = NEVER;

	for (size_t i = 0; i < row->count; i++) {
		const struct field *field = &row->fields[i];
		struct field_value *value = &row->values[i];

		*value = feed_read(&template->feeds[i], template->sources, field, now);
		if (value->text.length > allowance) {
			value->text.length = allowance;
			line_add(&value->text, cell_of(ELLIPSIS), 1);
		}
		allowance -= MIN(allowance, value->text.length);
		next_change = MIN(next_change, value->next_change);
		line_add_text(&row->plain[i], field->before, strlen(field->before));
	}
	line_add_text(&row->plain[row->count], template->syntax.after,
		      strlen(template->syntax.after));
	return next_change;
}

static void draw_field(struct rendering *row, size_t index, const struct field_room *drawing)
{
	block_release(&row->blocks[index]);
	row->blocks[index] = field_draw(&row->fields[index], &row->values[index], drawing);
}

/* Draws what does not stretch, and returns the width of that and the plain text. */
static size_t draw_fixed(struct rendering *row, const struct field_room *drawing)
{
	size_t width = row->plain[row->count].length;

	for (size_t i = 0; i < row->count; i++) {
		if (!field_stretches(&row->fields[i]))
			draw_field(row, i, drawing);
		width += row->plain[i].length + block_width(&row->blocks[i]);
	}
	return width;
}

/* Big digits are narrow only where that saves the row from scrolling. */
static size_t fit_fixed(struct rendering *row, struct panel_size room)
{
	const struct field_room wide = { .room = room },
				narrow = { .room = room, .font = BIG_NARROW };
	size_t width = draw_fixed(row, &wide);

	if (width <= room.columns)
		return width;
	width = draw_fixed(row, &narrow);
	return width <= room.columns ? width : draw_fixed(row, &wide);
}

/*
 * Shares out the rest of the row. A bar or spark gets at least one cell. A fill gets one in a row
 * that overflows anyway, to keep its neighbours apart.
 */
static void draw_stretching(struct rendering *row, struct panel_size room, size_t used)
{
	size_t spare = used < room.columns ? room.columns - used : 0;
	size_t waiting = 0, graphs = 0;

	for (size_t i = 0; i < row->count; i++) {
		if (field_stretches(&row->fields[i])) {
			waiting++;
			graphs += row->fields[i].source->kind != SOURCE_FILL;
		}
	}
	for (size_t i = 0; i < row->count && waiting; i++) {
		bool fill = row->fields[i].source->kind == SOURCE_FILL;
		struct field_room drawing = { .room = room,
					      .share = (spare + waiting - 1) / waiting };

		if (!field_stretches(&row->fields[i]))
			continue;
		if (fill && spare <= graphs)
			drawing.share = used > room.columns;
		else if (!fill)
			drawing.share = MAX(drawing.share, 1);
		draw_field(row, i, &drawing);
		spare -= MIN(spare, drawing.share);
		graphs -= !fill;
		waiting--;
	}
}

static void add_padded(struct line *line, const struct line *cells, size_t width)
{
	if (cells)
		line_add_cells(line, cells->cells, cells->length);
	line_add(line, cell_of(' '), width - (cells ? cells->length : 0));
}

static void join(const struct rendering *row, struct template_output *output)
{
	output->line_count = 1;
	for (size_t i = 0; i < row->count; i++)
		output->line_count = MAX(output->line_count, row->blocks[i].height);
	for (unsigned int n = 0; n < TEMPLATE_MAX_LINES; n++) {
		struct line *line = &output->lines[n];

		line->length = 0;
		for (size_t i = 0; n < output->line_count && i <= row->count; i++) {
			add_padded(line, n ? NULL : &row->plain[i], row->plain[i].length);
			if (i < row->count)
				add_padded(line, &row->blocks[i].lines[n],
					   block_width(&row->blocks[i]));
		}
	}
}

void template_render(struct template *template, struct panel_size room, msec_t now,
		     struct template_output *output)
{
	struct rendering row = { .fields = template->syntax.fields,
				 .count = template->syntax.field_count };

	output->next_change = read_row(&row, template, now);
	draw_stretching(&row, room, fit_fixed(&row, room));
	join(&row, output);

	for (size_t i = 0; i < row.count; i++) {
		line_release(&row.plain[i]);
		line_release(&row.values[i].text);
		block_release(&row.blocks[i]);
	}
	line_release(&row.plain[row.count]);
}
