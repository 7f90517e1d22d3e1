/* SPDX-License-Identifier: MIT */
#include "lcdd/screen/pager.h"

#include <string.h>

#include "common/base/macros.h"
#include "lcdd/screen/layout.h"

/* A scrolling line rests for this many steps at each end, so that both can be read. */
#define REST_STEPS 3

struct page {
	const struct layout *layout;
	size_t first;
	size_t end;
	size_t width;
};

static struct page page_of(const struct layout *layout, size_t number, struct panel_size size)
{
	size_t first = number * size.rows;

	return (struct page){ layout, first, MIN(first + size.rows, layout->count), size.columns };
}

/* By how much the widest line of `row` on the page, or of any row if NULL, overflows. */
static size_t excess_of(const struct page *page, const struct row *row)
{
	size_t widest = page->width;

	for (size_t i = page->first; i < page->end; i++)
		if (!row || page->layout->lines[i].row == row)
			widest = MAX(widest, page->layout->lines[i].length);
	return widest - page->width;
}

static msec_t scroll_time(size_t excess, msec_t step)
{
	return excess ? ((msec_t)excess + 2 * REST_STEPS - 1) * step : 0;
}

static msec_t page_end(const struct pager *pager, const struct page *page, struct pace pace)
{
	msec_t scrolling = scroll_time(excess_of(page, NULL), pace.step);

	return pager->page_started + MAX(pace.page, scrolling);
}

static void start_page(struct pager *pager, struct rows *rows, size_t number, msec_t now)
{
	pager->page = number;
	pager->page_started = now;
	for (size_t i = 0; i < rows->count; i++)
		rows->items[i].scroll_started = 0;
}

/* Returns how far the row has scrolled, and brings `*next` forward to its next move. */
static size_t scroll(struct row *row, size_t excess, msec_t step, msec_t now, msec_t *next)
{
	msec_t whole = scroll_time(excess, step);

	if (!whole) {
		row->scroll_started = 0;
		return 0;
	}
	if (!row->scroll_started || now >= row->scroll_started + whole)
		row->scroll_started = now;

	msec_t steps = (now - row->scroll_started) / step;
	size_t offset = (size_t)MIN(MAX(steps - REST_STEPS + 1, 0), (msec_t)excess);
	msec_t moves = offset == excess ? whole : ((msec_t)offset + REST_STEPS) * step;

	*next = MIN(*next, row->scroll_started + moves);
	return offset;
}

static size_t indent(enum align align, size_t spare)
{
	return align == ALIGN_RIGHT ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}

static msec_t paint_page(const struct page *page, msec_t step, struct canvas *canvas, msec_t now)
{
	msec_t next = NEVER;

	for (size_t i = page->first; i < page->end; i++) {
		const struct placed_line *line = &page->layout->lines[i];

		if (!line->row)
			continue;
		size_t offset = scroll(line->row, excess_of(page, line->row), step, now, &next);

		if (offset >= line->length)
			continue;
		size_t count = MIN(line->length - offset, page->width);
		size_t spare = page->width - MIN(line->length, page->width);
		struct cell *cells = canvas_row(canvas, (unsigned int)(i - page->first));

		memcpy(cells + indent(line->row->style.align, spare),
		       page->layout->cells.cells + line->start + offset, count * sizeof(*cells));
	}
	return next;
}

bool pager_turn(struct pager *pager, bool forward, bool wrap)
{
	if (pager->pages < 2 || (!wrap && pager->page == (forward ? pager->pages - 1 : 0)))
		return false;
	pager->page = (pager->page + (forward ? 1 : pager->pages - 1)) % pager->pages;
	pager->page_started = 0;
	return true;
}

static struct page turn_pages(struct pager *pager, struct rows *rows, const struct layout *layout,
			      size_t pages, struct pace pace, struct panel_size size, msec_t now)
{
	if (!pager->page_started || pager->page >= pages)
		start_page(pager, rows, pager->page < pages ? pager->page : 0, now);
	/*
	 * The time that a shorter text stood here does not count against the first page. That
	 * lengthens the turn only once, or a text that keeps growing and shrinking would never
	 * yield.
	 */
	if (pager->pages == 1 && pages > 1) {
		pager->page_started = now;
		pager->seen |= pager->grown;
		pager->grown = true;
	}
	pager->pages = pages;
	struct page page = page_of(layout, pager->page, size);

	if (pages > 1 && now >= page_end(pager, &page, pace)) {
		start_page(pager, rows, (pager->page + 1) % pages, now);
		pager->seen |= pager->page == 0;
	}
	return page_of(layout, pager->page, size);
}

msec_t pager_paint(struct pager *pager, struct rows *rows, struct pace pace, struct canvas *canvas,
		   msec_t now)
{
	struct panel_size size = canvas->size;
	struct layout layout;

	layout_rows(&layout, rows, size, now);
	size_t pages = MAX((layout.count + size.rows - 1) / size.rows, 1);
	struct page page = turn_pages(pager, rows, &layout, pages, pace, size, now);
	msec_t end = page_end(pager, &page, pace);
	msec_t next = paint_page(&page, pace.step, canvas, now);

	if (!pager->seen)
		pager->seen_at = pager->page + 1 == pages ? end : NEVER;
	if (pages > 1)
		next = MIN(next, end);
	next = MIN(next, layout.next_change);
	layout_release(&layout);
	return next;
}
