/* SPDX-License-Identifier: MIT */
#include "lcdd/template/arrange.h"

#include <string.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"
#include "lcdd/template/filters.h"

/* Keeps a window's place in its line. It is no word, and unlike a space is never trimmed. */
#define PLACEHOLDER '_'

/* `plain[i]` stands before field i, and the last after them all. */
struct arrangement {
	const struct field *fields;
	const struct field_value *values;
	size_t count;
	struct line plain[MAX_FIELDS + 1];
	struct block blocks[MAX_FIELDS];
	size_t widths[MAX_FIELDS]; /* that of the block, unless the field scrolls */
	size_t cost;
};

static void draw_field(struct arrangement *row, size_t index, const struct field_room *drawing)
{
	const struct filter *scroll = field_find_filter(&row->fields[index], FILTER_SCROLL);
	struct block *block = &row->blocks[index];

	block_release(block);
	*block = field_draw(&row->fields[index], &row->values[index], drawing);
	row->widths[index] = scroll ? scroll->width : block_width(block);
	row->cost += block->cost;
}

/* Less the blank columns at its end, which are no reason to scroll. */
static size_t inked_width(const struct block *block)
{
	size_t width = 0;

	for (unsigned int n = 0; n < block->height; n++)
		width = MAX(width, line_trimmed_length(&block->lines[n]));
	return width;
}

/* Draws what does not stretch, and returns the width of that and the plain text. */
static size_t draw_fixed(struct arrangement *row, const struct field_room *drawing)
{
	size_t width = row->plain[row->count].length;

	for (size_t i = 0; i < row->count; i++) {
		if (!field_stretches(&row->fields[i]))
			draw_field(row, i, drawing);
		width += row->plain[i].length + row->widths[i];
	}
	return width;
}

/* Big digits are narrow only where that saves the row from scrolling. */
static size_t fit_fixed(struct arrangement *row, struct panel_size room)
{
	const struct field_room wide = { .room = room },
				narrow = { .room = room, .font = BIG_NARROW };
	size_t width = draw_fixed(row, &wide);

	/* Narrow digits are more than half as wide. */
	if (width <= room.columns || width > 2 * (size_t)room.columns ||
	    !graphics_big_suits(BIG_NARROW, room))
		return width;
	width = draw_fixed(row, &narrow);
	return width <= room.columns ? width : draw_fixed(row, &wide);
}

static bool scrolls_in_the_rest(const struct field *field)
{
	const struct filter *scroll = field_find_filter(field, FILTER_SCROLL);

	return scroll && !scroll->width;
}

/*
 * Gives a share of the rest of the row to each `scroll` without a width, and returns the new width
 * of the row. A fill keeps one cell. A short text takes only what it needs where there is a fill
 * to take the rest, or nothing after it to keep in place.
 */
static size_t share_among_scrolls(struct arrangement *row, size_t columns, size_t used)
{
	size_t fills = 0, sharers = 0;

	for (size_t i = 0; i < row->count; i++) {
		if (row->fields[i].source->kind == SOURCE_FILL)
			fills++;
		else
			sharers += field_stretches(&row->fields[i]) ||
				   scrolls_in_the_rest(&row->fields[i]);
	}
	for (size_t i = 0; i < row->count && sharers; i++) {
		size_t spare = columns - MIN(columns, used + fills);

		if (!scrolls_in_the_rest(&row->fields[i]))
			continue;
		row->widths[i] = MAX((spare + sharers - 1) / sharers, 1);
		if (fills || (i + 1 == row->count && !row->plain[i + 1].length))
			row->widths[i] = MIN(row->widths[i], inked_width(&row->blocks[i]));
		used += row->widths[i];
		sharers--;
	}
	return used;
}

/*
 * Shares out the rest of the row. A bar or spark gets at least one cell. A fill gets one in a row
 * that overflows anyway, to keep its neighbours apart.
 */
static void draw_stretching(struct arrangement *row, struct panel_size room, size_t used)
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

/* Adds exactly `width` cells. */
static void add_fitted(struct line *line, const struct line *text, size_t width)
{
	size_t kept = MIN(text->length, width);

	line_add_cells(line, text->cells, kept);
	line_add(line, cell_of(' '), width - kept);
}

static void add_window(struct template_output *output, unsigned int line, const struct line *text,
		       size_t length, size_t width)
{
	struct window window = { line, output->lines[line].length, width, { 0 } };

	add_fitted(&window.text, text, length);
	line_add(&output->lines[line], cell_of(PLACEHOLDER), width);
	output->windows = xreallocarray(output->windows, output->window_count + 1, sizeof(window));
	output->windows[output->window_count++] = window;
	output->cost += length;
}

static void join_line(const struct arrangement *row, unsigned int n, struct template_output *output)
{
	static const struct line blank = { 0 };
	struct line *line = &output->lines[n];

	for (size_t i = 0; i < row->count; i++) {
		const struct block *block = &row->blocks[i];
		size_t length = block_width(block) > row->widths[i] ? inked_width(block) : 0;

		add_fitted(line, n ? &blank : &row->plain[i], row->plain[i].length);
		if (length > row->widths[i] && n < block->height)
			add_window(output, n, &block->lines[n], length, row->widths[i]);
		else
			add_fitted(line, &block->lines[n], row->widths[i]);
	}
	add_fitted(line, n ? &blank : &row->plain[row->count], row->plain[row->count].length);
	output->cost += line->length;
}

void arrange_row(const struct syntax *syntax, const struct field_value *values,
		 struct panel_size room, struct template_output *output)
{
	struct arrangement row = { syntax->fields, values, .count = syntax->field_count };

	for (size_t i = 0; i <= row.count; i++) {
		const char *text = i < row.count ? row.fields[i].before : syntax->after;

		line_add_text(&row.plain[i], text, strlen(text));
	}
	draw_stretching(&row, room, share_among_scrolls(&row, room.columns, fit_fixed(&row, room)));

	output->line_count = 1;
	for (size_t i = 0; i < row.count; i++)
		output->line_count = MAX(output->line_count, row.blocks[i].height);
	for (unsigned int n = 0; n < output->line_count; n++)
		join_line(&row, n, output);
	output->cost += row.cost;

	for (size_t i = 0; i < row.count; i++) {
		line_release(&row.plain[i]);
		block_release(&row.blocks[i]);
	}
	line_release(&row.plain[row.count]);
}
