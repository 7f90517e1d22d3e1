/* SPDX-License-Identifier: MIT */
#include "lcdd/screen/screens.h"

#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"
#include "lcdd/screen/rotation.h"

struct screens *screens_new(struct panel_size size, void (*changed)(void *data), void *data)
{
	struct screens *screens = xcalloc(1, sizeof(*screens));

	*screens = (struct screens){ .size = size, .changed = changed, .data = data };
	return screens;
}

void screens_free(struct screens *screens)
{
	while (screens->count)
		screen_remove(screens->list[screens->count - 1]);
	free(screens->list);
	free(screens);
}

void screens_configure(struct screens *screens, struct panel_size size, msec_t rotate,
		       msec_t scroll)
{
	screens->size = size;
	screens->rotate = rotate;
	screens->scroll = scroll;
	screens_changed(screens);
}

void screens_set_frame(struct screens *screens, const struct charlcd_frame *frame)
{
	screens->frame = frame;
}

const struct charlcd_frame *screens_frame(const struct screens *screens)
{
	return screens->frame;
}

struct panel_size screens_size(const struct screens *screens)
{
	return screens->size;
}

msec_t screens_scroll_step(const struct screens *screens)
{
	return screens->scroll;
}

struct screen *screens_at(const struct screens *screens, size_t index)
{
	return index < screens->count ? screens->list[index] : NULL;
}

struct screen *screens_showing(const struct screens *screens)
{
	return screens->showing;
}

struct screen *screens_find(const struct screens *screens, enum screen_origin origin,
			    const char *name)
{
	for (size_t i = 0; i < screens->count; i++)
		if (screens->list[i]->origin == origin && strcmp(screens->list[i]->name, name) == 0)
			return screens->list[i];
	return NULL;
}

struct screen *screens_add(struct screens *screens, const char *name, enum screen_origin origin,
			   const struct screen_content *content, void *data)
{
	size_t of_origin = 0;

	for (size_t i = 0; i < screens->count; i++)
		of_origin += screens->list[i]->origin == origin;
	if (of_origin >= MAX_SCREENS || screens_find(screens, origin, name))
		return NULL;

	struct screen *screen = xcalloc(1, sizeof(*screen));

	*screen = (struct screen){ .screens = screens,
				   .name = xstrdup(name),
				   .origin = origin,
				   .content = content,
				   .data = data };
	screens->list = xreallocarray(screens->list, screens->count + 1, sizeof(struct screen *));
	screens->list[screens->count++] = screen;
	rotation_join(screen);
	return screen;
}

void screen_remove(struct screen *screen)
{
	struct screens *screens = screen->screens;
	size_t index = screen_index(screen);

	rotation_leave(screen);
	if (screens->showing == screen)
		screens->showing = NULL;
	if (screens->modal == screen)
		screens->modal = NULL;
	screens->count--;
	memmove(&screens->list[index], &screens->list[index + 1],
		(screens->count - index) * sizeof(struct screen *));
	if (screen->content->release)
		screen->content->release(screen->data);
	free(screen->name);
	free(screen);
	screens_changed(screens);
}

static void change_rotation(struct screen *screen, enum priority priority, bool hidden)
{
	if (priority == screen->priority && hidden == screen->hidden)
		return;
	rotation_leave(screen);
	screen->priority = priority;
	screen->hidden = hidden;
	rotation_join(screen);
}

void screen_set_priority(struct screen *screen, enum priority priority)
{
	change_rotation(screen, priority, screen->hidden);
}

void screen_set_hidden(struct screen *screen, bool hidden)
{
	change_rotation(screen, screen->priority, hidden);
}

void screen_set_modal(struct screen *screen, bool modal)
{
	screen->screens->modal = modal ? screen : NULL;
	screen_set_priority(screen, modal ? PRIORITY_ALERT : PRIORITY_LOW);
}

void screen_set_duration(struct screen *screen, msec_t duration)
{
	screen->duration = duration;
	screen_changed(screen);
}

void screen_changed(struct screen *screen)
{
	if (screen == screen->screens->showing)
		screens_changed(screen->screens);
}

const char *screen_name(const struct screen *screen)
{
	return screen->name;
}

enum screen_origin screen_origin(const struct screen *screen)
{
	return screen->origin;
}

void *screen_data(const struct screen *screen)
{
	return screen->data;
}

enum priority screen_priority(const struct screen *screen)
{
	return screen->priority;
}

bool screen_hidden(const struct screen *screen)
{
	return screen->hidden;
}

msec_t screen_own_duration(const struct screen *screen)
{
	return screen->duration;
}

msec_t screen_duration(const struct screen *screen)
{
	return screen->duration ? screen->duration : screen->screens->rotate;
}

void screens_set_key_filter(struct screens *screens, key_filter_fn *filter, void *data)
{
	screens->key_filter = filter;
	screens->key_data = data;
}

bool screens_take_key(const struct screens *screens, enum charlcd_button button)
{
	return screens->key_filter && screens->key_filter(screens->key_data, button);
}
