/* SPDX-License-Identifier: MIT */
#include "lcdd/screen/rows.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"

static void row_release(struct row *row)
{
	template_free(row->template);
	free(row->text);
	*row = (struct row){ 0 };
}

static void grow(struct rows *rows, size_t count)
{
	if (count <= rows->count)
		return;
	rows->items = xreallocarray(rows->items, count, sizeof(*rows->items));
	memset(rows->items + rows->count, 0, (count - rows->count) * sizeof(*rows->items));
	rows->count = count;
}

int rows_add(struct rows *rows, const char *text, size_t length, struct row_style style,
	     struct sources *sources, struct failure *failure)
{
	if (rows->count >= MAX_SCREEN_ROWS)
		return fail(failure, -EINVAL, "the text has more than %d rows, which is the limit",
			    MAX_SCREEN_ROWS);

	struct row row = { .text = xstrndup(text, length), .style = style };

	if (style.syntax != ROW_LITERAL) {
		bool trusted = style.syntax == ROW_CONFIG_TEMPLATE;

		row.template =
			template_new(sources, row.text,
				     trusted ? TEMPLATE_BY_CONFIG : TEMPLATE_BY_CLIENT, failure);
		if (!row.template) {
			row_release(&row);
			return fail(failure, -EINVAL, "row %zu, %s", rows->count + 1,
				    failure->text);
		}
	}
	rows_put(rows, rows->count, &row);
	return 0;
}

/* How many bytes the line end at `text` has, or 0. */
static size_t line_end_size(const char *text)
{
	if (!strncmp(text, "\u2028", 3) || !strncmp(text, "\u2029", 3))
		return 3;
	return *text == '\r' || *text == '\n';
}

static size_t line_size(const char *text)
{
	size_t size = 0;

	while (text[size] && !line_end_size(text + size))
		size++;
	return size;
}

/* Whether the text's first line ends in `end` and shows nothing, like a program's colour reset. */
static bool is_invisible_up_to(const char *text, char end)
{
	size_t size = line_size(text);

	return text[size] == end && charlcd_text_decode(text, size, NULL, 0) == 0;
}

int rows_add_lines(struct rows *rows, const char *text, struct row_style style,
		   struct sources *sources, struct failure *failure)
{
	do {
		size_t size = line_size(text);
		bool ends_in_return = text[size] == '\r';

		if (rows_add(rows, text, size, style, sources, failure) < 0)
			return -EINVAL;
		text += size + line_end_size(text + size);
		if (ends_in_return && is_invisible_up_to(text, '\n'))
			text += line_size(text) + 1;
	} while (!is_invisible_up_to(text, '\0'));
	return 0;
}

bool rows_have(const struct rows *rows, size_t index, const struct row *row)
{
	const struct row *own = index < rows->count ? &rows->items[index] : NULL;

	return own && own->text && own->style.syntax == row->style.syntax &&
	       strcmp(own->text, row->text) == 0;
}

void rows_put(struct rows *rows, size_t index, struct row *row)
{
	grow(rows, index + 1);
	struct row *place = &rows->items[index];
	struct row_progress progress = place->progress;

	row_release(place);
	if (row) {
		*place = *row;
		place->progress = progress;
		*row = (struct row){ 0 };
	}
	while (rows->count && !rows->items[rows->count - 1].text)
		rows->count--;
}

void rows_push_up(struct rows *rows, size_t height, struct row *row)
{
	grow(rows, height);
	size_t excess = rows->count - height + 1;

	for (size_t i = 0; i < excess; i++)
		row_release(&rows->items[i]);
	rows->count -= excess;
	memmove(rows->items, rows->items + excess, rows->count * sizeof(*rows->items));
	rows_put(rows, height - 1, row);
}

void rows_release(struct rows *rows)
{
	for (size_t i = 0; i < rows->count; i++)
		row_release(&rows->items[i]);
	free(rows->items);
	*rows = (struct rows){ 0 };
}
