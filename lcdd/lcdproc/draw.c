/* SPDX-License-Identifier: MIT */
#include "lcdd/lcdproc/draw.h"

#include <string.h>

#include "common/base/macros.h"
#include "lcdd/canvas/graphics.h"

#define TITLE_MARGIN 3 /* two blocks and a space on each side */
#define TITLE_MIN_WIDTH 8
#define PBAR_MIN_WIDTH 2
#define NUM_COLON 10

/* The display, or a frame, as its widgets see it: places count from 1. */
struct view {
	struct canvas *canvas;
	struct lp_moment *moment;
	int left; /* added to a place, these two give the place on the display */
	int top;
	int width;
	int first_y; /* the rows that can be seen */
	int last_y;
};

static int first_x(const struct view *view)
{
	return 1 - view->left;
}

/* As in LCDd, it is the display's edge that cuts a row, and not the frame's. */
static int last_x(const struct view *view)
{
	return (int)view->canvas->size.columns - view->left;
}

static bool shows_row(const struct view *view, int y)
{
	return y >= view->first_y && y <= view->last_y;
}

static void put(const struct view *view, int x, int y, struct cell cell)
{
	if (shows_row(view, y) && x >= first_x(view) && x <= last_x(view))
		canvas_row(view->canvas, (unsigned int)(view->top + y - 1))[view->left + x - 1] =
			cell;
}

/* Puts up to `count` cells of the text, from `start`. */
static void put_text(const struct view *view, int x, int y, const struct line *text, int start,
		     int count)
{
	count = MIN(count, (int)text->length - start);
	for (int i = MAX(0, first_x(view) - x); i < count && x + i <= last_x(view); i++)
		put(view, x + i, y, text->cells[start + i]);
}

static void put_hbar(const struct view *view, int x, int y, int dots)
{
	for (int at = MAX(x, first_x(view)); at <= last_x(view); at++) {
		int left = dots - (at - x) * CHARLCD_GLYPH_WIDTH;

		if (left > 0)
			put(view, at, y,
			    graphics_hbar((unsigned int)left, view->canvas->size.cell_height));
	}
}

static int length_of(const struct lp_shape *shape)
{
	return (int)shape->text.length;
}

static void draw_string(const struct view *view, const struct lp_shape *shape)
{
	put_text(view, MIN(shape->x, view->width), shape->y, &shape->text, 0, length_of(shape));
}

static void draw_icon(const struct view *view, const struct lp_shape *shape)
{
	put_text(view, shape->x, shape->y, &shape->text, 0, length_of(shape));
}

static void draw_title(const struct view *view, const struct lp_shape *shape)
{
	if (view->width < TITLE_MIN_WIDTH || !shows_row(view, 1))
		return;
	int room = view->width - 2 * TITLE_MARGIN;
	int count = MIN(length_of(shape), room);
	int start = lp_bounce(view->moment, 1, length_of(shape) - room, room);

	put_hbar(view, 1, 1, view->width * CHARLCD_GLYPH_WIDTH);
	put(view, TITLE_MARGIN, 1, cell_of(' '));
	put_text(view, TITLE_MARGIN + 1, 1, &shape->text, start, count);
	put(view, TITLE_MARGIN + 1 + count, 1, cell_of(' '));
}

static void draw_hbar(const struct view *view, const struct lp_shape *shape)
{
	put_hbar(view, shape->x, shape->y, shape->value);
}

static void draw_vbar(const struct view *view, const struct lp_shape *shape)
{
	unsigned int cell_height = view->canvas->size.cell_height;

	for (int y = MIN(shape->y, view->last_y); y >= view->first_y; y--) {
		int64_t left = shape->value - (int64_t)(shape->y - y) * cell_height;

		if (left > 0)
			put(view, shape->x, y, graphics_vbar((unsigned int)left, cell_height));
	}
}

static void draw_pbar(const struct view *view, const struct lp_shape *shape)
{
	int x = shape->x;
	int width = shape->width;
	int64_t thousandths = MIN(shape->value, 1000);

	if (width - length_of(shape) >= PBAR_MIN_WIDTH) {
		int left_label = (int)shape->left_label;

		width -= length_of(shape);
		put_text(view, x, shape->y, &shape->text, 0, left_label);
		x += left_label;
		put_text(view, x + width, shape->y, &shape->text, left_label, length_of(shape));
	}
	put_hbar(view, x, shape->y,
		 (int)((thousandths * width * CHARLCD_GLYPH_WIDTH + 500) / 1000));
}

/* Clients leave no column between digits, so their outer columns keep only a thin upright. */
static struct cell narrowed(struct cell cell, unsigned int column, unsigned int cell_height)
{
	if (column == 1)
		return cell;
	if (cell.character != U'█')
		return cell_of(' ');
	cell.character = column == 0 ? U'▐' : U'▌';
	memset(cell.dots, column == 0 ? 0x07 : 0x1c, cell_height);
	return cell;
}

static void draw_num(const struct view *view, const struct lp_shape *shape)
{
	if (shape->value > NUM_COLON)
		return;
	struct panel_size size = view->canvas->size;
	uint32_t character = shape->value == NUM_COLON ? ':' : '0' + (uint32_t)shape->value;
	unsigned int rows = size.rows >= 4 ? 4 : 2;

	if (size.rows == 1) {
		put(view, shape->x, 1, cell_of(character));
		return;
	}
	for (unsigned int row = 0; row < rows; row++) {
		for (unsigned int column = 0; column < graphics_big_width(character); column++) {
			struct cell cell =
				graphics_big(character, rows, row, column, size.cell_height);

			put(view, shape->x + (int)column, 1 + (int)row,
			    character == ':' ? cell : narrowed(cell, column, size.cell_height));
		}
	}
}

static void scroll_round(const struct view *view, const struct lp_shape *shape, int width)
{
	int gap = width / 2;
	int period = gap + length_of(shape);
	int start = lp_cycle(view->moment, shape->speed, period);

	for (int i = 0; i < width && shape->x + i <= last_x(view); i++) {
		int index = (start + i) % period - gap;

		put(view, shape->x + i, shape->y,
		    index < 0 ? cell_of(' ') : shape->text.cells[index]);
	}
}

/* A scroller waits a step at each end, unless it takes several steps at a time. */
static int bounce(const struct view *view, const struct lp_shape *shape, int last)
{
	return lp_bounce(view->moment, shape->speed, last, shape->speed > 0);
}

static void scroll_rows(const struct view *view, const struct lp_shape *shape, int width)
{
	int first = MAX(shape->y, view->first_y);
	int last = MIN(shape->bottom, view->last_y);

	if (first > last)
		return;
	int rows = (length_of(shape) + width - 1) / width;
	int start = bounce(view, shape, rows - (shape->bottom - shape->y + 1));

	for (int y = first; y <= last && start + y - shape->y < rows; y++)
		put_text(view, shape->x, y, &shape->text, (start + y - shape->y) * width, width);
}

static void draw_scroller(const struct view *view, const struct lp_shape *shape)
{
	int width = shape->right - shape->x + 1;

	if (width <= 0 || shape->x > last_x(view))
		return;
	if (length_of(shape) <= width)
		put_text(view, shape->x, shape->y, &shape->text, 0, width);
	else if (shape->direction == LP_VERTICAL)
		scroll_rows(view, shape, width);
	else if (!shows_row(view, shape->y))
		return;
	else if (shape->direction == LP_MARQUEE)
		scroll_round(view, shape, width);
	else
		put_text(view, shape->x, shape->y, &shape->text,
			 bounce(view, shape, length_of(shape) - width), width);
}

static struct view inside(const struct view *outer, const struct lp_shape *frame)
{
	struct view view = *outer;
	int first = MAX(frame->y, outer->first_y);
	int last = MIN(frame->bottom, outer->last_y);
	int above = frame->y - 1;

	if (frame->width == 0 || frame->height == 0)
		last = first - 1;
	if (first <= last && frame->direction == LP_VERTICAL)
		above -= lp_cycle(view.moment, frame->speed,
				  frame->height - (frame->bottom - frame->y));
	view.left += frame->x - 1;
	view.top += above;
	view.width = frame->right - frame->x + 1;
	view.first_y = first - above;
	view.last_y = last - above;
	return view;
}

/* Clients hide a widget by moving it to row or column 0. */
static bool is_parked(const struct lp_widget *widget)
{
	return widget->type != LP_SCROLLER && (widget->shape.x == 0 || widget->shape.y == 0);
}

static void (*const draw[])(const struct view *view, const struct lp_shape *shape) = {
	[LP_STRING] = draw_string,     [LP_TITLE] = draw_title, [LP_HBAR] = draw_hbar,
	[LP_VBAR] = draw_vbar,	       [LP_PBAR] = draw_pbar,	[LP_ICON] = draw_icon,
	[LP_SCROLLER] = draw_scroller, [LP_NUM] = draw_num,
};

void lp_draw(const struct lp_widgets *widgets, int scrolled, struct canvas *canvas,
	     struct lp_moment *moment)
{
	struct view views[LP_MAX_NESTING + 2] = { {
		.canvas = canvas,
		.moment = moment,
		.top = -scrolled,
		.width = (int)canvas->size.columns,
		.first_y = scrolled + 1,
		.last_y = scrolled + (int)canvas->size.rows,
	} };

	for (size_t i = 0; i < widgets->count; i++) {
		const struct lp_widget *widget = &widgets->list[i];
		struct view *view = &views[widget->depth];

		if (widget->type == LP_FRAME)
			view[1] = inside(view, &widget->shape);
		else if (widget->is_set && !is_parked(widget))
			draw[widget->type](view, &widget->shape);
	}
}
