/* SPDX-License-Identifier: MIT */
#include "lcdd/world/world.h"

#include <stdlib.h>
#include <strings.h>

#include "common/program/alloc.h"
#include "lcdd/screen/text_screen.h"
#include "lcdd/world/config_screens.h"

/* Enough for a whole 20x4 at 10 kHz. */
#define LAST_PICTURE_MS 700

/* A screen that comes counts as a new message. */
static void follow_conditions(void *data)
{
	const struct world *world = data;
	msec_t now = clock_now();
	msec_t next = NEVER;

	for (size_t i = 0; i < world->display_count; i++) {
		if (text_screens_follow_conditions(world->displays[i]->screens, now, &next)) {
			backlight_wake(world->displays[i]->backlight, now);
			world->altered(world->data);
		}
	}
	timer_set(world->conditions, next);
}

void world_repaint(void *world)
{
	const struct world *self = world;

	/* At once, or a variable that is set twice in one burst could hide a break in a condition.
	 */
	follow_conditions(world);
	for (size_t i = 0; i < self->display_count; i++)
		display_invalidate(self->displays[i]);
}

struct world *world_new(struct loop *loop, void (*altered)(void *data), void *data)
{
	struct world *world = xcalloc(1, sizeof(*world));

	world->loop = loop;
	world->variables = variables_new();
	world->glyphs = glyphs_new();
	world->sources = sources_new(loop, world->variables, world->glyphs, world_repaint, world);
	world->conditions = timer_new(loop, follow_conditions, world);
	world->altered = altered;
	world->data = data;
	return world;
}

bool world_is_starting(const struct world *world)
{
	for (size_t i = 0; i < world->display_count; i++) {
		struct health health;

		writer_health(world->displays[i]->writer, &health);
		if (health.availability == PANEL_STARTING)
			return true;
	}
	return false;
}

struct display *world_display(const struct world *world, const char *name)
{
	for (size_t i = 0; i < world->display_count; i++)
		if (strcasecmp(world->displays[i]->config->name, name) == 0)
			return world->displays[i];
	return NULL;
}

static void close_display(struct world *world, struct display *display)
{
	struct writer *writer = display_close(display);

	world->stopping =
		xreallocarray(world->stopping, world->stopping_count + 1, sizeof(struct writer *));
	world->stopping[world->stopping_count++] = writer;
}

static void reap_writers(struct world *world, msec_t deadline)
{
	for (size_t i = world->stopping_count; i-- > 0;)
		if (writer_free(world->stopping[i], deadline))
			world->stopping[i] = world->stopping[--world->stopping_count];
}

static bool has_display(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->display_count; i++)
		if (strcasecmp(config->displays[i].name, name) == 0)
			return true;
	return false;
}

void world_warn_of_losses(const struct world *world, const struct config *config,
			  struct warnings *warnings)
{
	for (size_t i = 0; i < world->display_count; i++) {
		const struct display *display = world->displays[i];
		const struct screen *screen;

		if (has_display(config, display->config->name))
			continue;
		for (size_t n = 0; (screen = screens_at(display->screens, n)); n++)
			if (screen_origin(screen) == ORIGIN_CLIENT)
				warnings_add(
					warnings, NOWHERE,
					"screen %s (%s) is dropped: display %s is no longer in "
					"the config",
					screen_name(screen),
					priority_words[screen_priority(screen)],
					display->config->name);
	}
}

void world_configure(struct world *world, const struct config *config)
{
	struct display **fresh = xcalloc(config->display_count, sizeof(struct display *));

	for (size_t i = 0; i < config->display_count; i++) {
		fresh[i] = world_display(world, config->displays[i].name);
		if (fresh[i])
			display_reconfigure(fresh[i], &config->displays[i]);
		else
			fresh[i] = display_new(world->loop, &config->displays[i], world->altered,
					       world->data);
	}
	sources_set_locale(world->sources, config->locale);
	config_screens_replace(config, fresh, world->sources);
	for (size_t i = 0; i < world->display_count; i++)
		if (!has_display(config, world->displays[i]->config->name))
			close_display(world, world->displays[i]);
	free(world->displays);
	world->displays = fresh;
	world->display_count = config->display_count;
	reap_writers(world, 0);
	/* Not at once: at the start, saved variables are restored after this. */
	timer_set(world->conditions, 0);
}

bool world_free(struct world *world)
{
	while (world->display_count)
		close_display(world, world->displays[--world->display_count]);
	reap_writers(world, clock_now() + LAST_PICTURE_MS);
	bool all_ended = world->stopping_count == 0;

	timer_free(world->conditions);
	sources_free(world->sources);
	glyphs_free(world->glyphs);
	variables_free(world->variables);
	free(world->displays);
	free(world->stopping);
	free(world);
	return all_ended;
}
