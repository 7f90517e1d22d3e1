/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/widgets.h"

#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"

struct lp_widget *lp_widgets_find(const struct lp_widgets *widgets, const char *id)
{
	for (size_t i = 0; i < widgets->count; i++)
		if (strcmp(widgets->list[i].id, id) == 0)
			return &widgets->list[i];
	return NULL;
}

size_t lp_widgets_end_of(const struct lp_widgets *widgets, const struct lp_widget *widget)
{
	size_t end = (size_t)(widget - widgets->list) + 1;

	while (end < widgets->count && widgets->list[end].depth > widget->depth)
		end++;
	return end;
}

void lp_widgets_add(struct lp_widgets *widgets, const char *id, enum lp_widget_type type,
		    const struct lp_widget *frame)
{
	struct lp_widget added = { .id = xstrdup(id), .type = type };
	size_t place = widgets->count;

	if (frame) {
		added.depth = frame->depth + 1;
		place = lp_widgets_end_of(widgets, frame);
	}
	widgets->list = xreallocarray(widgets->list, widgets->count + 1, sizeof(added));
	memmove(&widgets->list[place + 1], &widgets->list[place],
		(widgets->count++ - place) * sizeof(added));
	widgets->list[place] = added;
}

static void drop_text(struct lp_widgets *widgets, struct lp_widget *widget)
{
	widgets->characters -= widget->shape.text.length;
	line_release(&widget->shape.text);
}

void lp_widgets_set(struct lp_widgets *widgets, struct lp_widget *widget,
		    const struct lp_shape *shape)
{
	wording_t wording = wording_add(NO_WORDING, shape->text.cells, shape->text.length);

	if (wording != widget->wording && widget->change == LP_SAME_WORDS)
		widget->change = widget->is_set ? LP_OTHER_WORDS : LP_FIRST_WORDS;
	widget->wording = wording;
	drop_text(widgets, widget);
	widget->shape = *shape;
	widget->is_set = true;
	widgets->characters += shape->text.length;
}

static void release_range(struct lp_widgets *widgets, size_t start, size_t end)
{
	for (size_t i = start; i < end; i++) {
		drop_text(widgets, &widgets->list[i]);
		free(widgets->list[i].id);
	}
}

void lp_widgets_remove(struct lp_widgets *widgets, struct lp_widget *widget)
{
	size_t start = (size_t)(widget - widgets->list);
	size_t end = lp_widgets_end_of(widgets, widget);

	release_range(widgets, start, end);
	memmove(widget, &widgets->list[end], (widgets->count - end) * sizeof(*widget));
	widgets->count -= end - start;
	/* Shrinks it, or an emptied screen would keep memory that counts against no limit. */
	widgets->list = xreallocarray(widgets->list, widgets->count + 1, sizeof(*widget));
}

void lp_widgets_release(struct lp_widgets *widgets)
{
	release_range(widgets, 0, widgets->count);
	free(widgets->list);
	*widgets = (struct lp_widgets){ 0 };
}
