/* SPDX-License-Identifier: MIT */
#include "lcdd/state/saved_glyphs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/queue.h>
#include <unistd.h>

#include "common/program/alloc.h"
#include "lcdd/os/log.h"
#include "lcdd/os/thread.h"
#include "lcdd/state/state_file.h"

struct glyph_change {
	STAILQ_ENTRY(glyph_change) link;
	char *name;
	struct glyph glyph; /* of height 0 to delete */
	glyph_done_fn *done;
	void *data;
};

struct saved_glyphs {
	struct state_file *disk;
	struct glyphs *glyphs;
	void (*changed)(void *data);
	void *data;
	STAILQ_HEAD(change_queue, glyph_change) queue;
	int wakeup;
	struct watch *watch;
	struct timer *start;

	/* While `writing`, the thread has these and `disk` to itself. */
	bool writing;
	pthread_t thread;
	struct buffer text;
	int result;
	struct failure failure;
};

static int read_glyph(void *data, const struct words *record, struct failure *failure)
{
	struct glyphs *glyphs = data;
	struct glyph glyph;

	if (record->count < 2 || strcmp(record->word[0], "glyph") != 0)
		return fail(failure, -EINVAL, "this is not a glyph");
	if (glyphs_check_name(glyphs, record->word[1], failure) < 0 ||
	    glyph_parse(record->word + 2, record->count - 2, &glyph, failure) < 0)
		return -EINVAL;
	glyphs_put(glyphs, record->word[1], &glyph);
	return 0;
}

const struct record_format glyph_format = { "lcdd-glyphs", 1, read_glyph };

static void write_glyph(struct buffer *text, const char *name, const struct glyph *glyph)
{
	char row[GLYPH_ROW_TEXT_SIZE];

	record_start(text, "glyph");
	words_add(text, name);
	for (size_t i = 0; i < glyph->height; i++)
		words_add(text, glyph_format_row(glyph->dots[i], row));
}

/* The file as it will be after the change, which may be NULL. */
static void write_glyphs(struct saved_glyphs *file, const struct glyph_change *change)
{
	const struct named_glyph *each;

	records_begin(&file->text, &glyph_format);
	for (size_t i = 0; (each = glyphs_at(file->glyphs, i)); i++)
		if (!change || strcmp(each->name, change->name) != 0)
			write_glyph(&file->text, each->name, &each->glyph);
	if (change && change->glyph.height)
		write_glyph(&file->text, change->name, &change->glyph);
	records_end(&file->text);
}

static void save(struct saved_glyphs *file)
{
	file->result = state_file_save(file->disk, &file->text, &file->failure);
	buffer_release(&file->text);
}

static void *save_and_report(void *data)
{
	struct saved_glyphs *file = data;

	save(file);
	wakeup_send(file->wakeup);
	return NULL;
}

static void drop_first(struct saved_glyphs *file)
{
	struct glyph_change *change = STAILQ_FIRST(&file->queue);

	STAILQ_REMOVE_HEAD(&file->queue, link);
	free(change->name);
	free(change);
}

static void finish_first(struct saved_glyphs *file, int result)
{
	const struct glyph_change *change = STAILQ_FIRST(&file->queue);

	if (result == 0) {
		glyphs_put(file->glyphs, change->name,
			   change->glyph.height ? &change->glyph : NULL);
		file->changed(file->data);
	}
	if (change->done)
		change->done(change->data, result, &file->failure);
	drop_first(file);
	timer_set(file->start, 0);
}

static bool is_same(const struct glyph *a, const struct glyph *b)
{
	return a && a->height == b->height && memcmp(a->dots, b->dots, a->height) == 0;
}

static void start_first(void *data)
{
	struct saved_glyphs *file = data;
	const struct glyph_change *change = STAILQ_FIRST(&file->queue);

	if (!change || file->writing)
		return;
	int result = glyphs_check_name(file->glyphs, change->name, &file->failure);

	/* Scripts define their glyphs at every run, which must not wear the card. */
	if (result < 0 || is_same(glyphs_get(file->glyphs, change->name), &change->glyph)) {
		finish_first(file, result);
		return;
	}
	write_glyphs(file, change);
	file->writing = thread_start(&file->thread, save_and_report, file) == 0;
	if (!file->writing) {
		save(file);
		finish_first(file, file->result);
	}
}

static void on_saved(void *data, uint32_t events)
{
	struct saved_glyphs *file = data;

	(void)events;
	wakeup_take(file->wakeup);
	pthread_join(file->thread, NULL);
	file->writing = false;
	finish_first(file, file->result);
}

struct saved_glyphs *saved_glyphs_new(struct loop *loop, const char *directory,
				      struct glyphs *glyphs, void (*changed)(void *data),
				      void *data)
{
	struct saved_glyphs *file = xcalloc(1, sizeof(*file));

	file->disk = state_file_new(directory, "glyphs", &glyph_format, true);
	file->glyphs = glyphs;
	file->changed = changed;
	file->data = data;
	STAILQ_INIT(&file->queue);
	file->wakeup = wakeup_new();
	file->watch = watch_new(loop, file->wakeup, EPOLLIN, on_saved, file);
	file->start = timer_new(loop, start_first, file);

	if (state_file_load(file->disk, glyphs) && glyphs_count(glyphs)) {
		write_glyphs(file, NULL);
		save(file);
		if (file->result < 0)
			log_line(LEVEL_WARNING, "%s", file->failure.text);
	}
	return file;
}

void saved_glyphs_free(struct saved_glyphs *file)
{
	if (file->writing)
		pthread_join(file->thread, NULL);
	while (!STAILQ_EMPTY(&file->queue))
		drop_first(file);
	timer_free(file->start);
	watch_free(file->watch);
	close(file->wakeup);
	state_file_free(file->disk);
	free(file);
}

struct glyph_change *saved_glyphs_change(struct saved_glyphs *file, const char *name,
					 const struct glyph *glyph, glyph_done_fn *done, void *data)
{
	struct glyph_change *change = xcalloc(1, sizeof(*change));

	*change = (struct glyph_change){ .name = xstrdup(name), .done = done, .data = data };
	if (glyph)
		change->glyph = *glyph;
	STAILQ_INSERT_TAIL(&file->queue, change, link);
	timer_set(file->start, 0);
	return change;
}

void glyph_change_abandon(struct glyph_change *change)
{
	change->done = NULL;
}
