/* SPDX-License-Identifier: MIT */
#include "lcdd/world/config_screens.h"

#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"
#include "common/program/log.h"
#include "lcdd/screen/text_screen.h"

/* A screen that is not on its display yet. */
struct draft {
	bool is_sound;
	struct rows rows;
	struct condition *condition;
	bool hidden;
};

static int draft_screen(struct draft *draft, const struct screen_config *config,
			const struct screens *screens, struct sources *sources,
			struct failure *failure)
{
	struct row_style style = { ROW_CONFIG_TEMPLATE, config->align, OVERFLOW_AUTO, NEVER };

	for (size_t i = 0; i < config->row_count; i++)
		if (rows_add(&draft->rows, config->rows[i], strlen(config->rows[i]), style, sources,
			     failure) < 0)
			return -EINVAL;
	if (!config->when)
		return 0;
	draft->condition =
		condition_new(sources, config->name, config->when, config->when_for, failure);
	if (!draft->condition)
		return -EINVAL;

	const struct text_screen *before = text_screen_find(screens, ORIGIN_CONFIG, config->name);
	bool resumes = before && before->condition &&
		       condition_resume(draft->condition, before->condition);

	draft->hidden = !resumes || screen_hidden(before->screen);
	return 0;
}

static void add_screen(struct draft *draft, const struct screen_config *config,
		       struct screens *screens)
{
	struct failure failure;
	/* It cannot fail: the config has checked the names and counted the screens. */
	struct text_screen *text =
		required(text_screen_add(screens, ORIGIN_CONFIG, config->name, &failure));

	text_screen_replace(text, &draft->rows);
	text->condition = draft->condition;
	text->colour = config->colour;
	screen_set_hidden(text->screen, draft->hidden);
	screen_set_priority(text->screen, config->priority);
	screen_set_duration(text->screen, config->duration);
}

void config_screens_replace(const struct config *config, struct display *const *displays,
			    struct sources *sources)
{
	struct draft *drafts = xcalloc(config->screen_count, sizeof(*drafts));
	struct failure failure;

	/* First, so that a reading that both configs use keeps its value and its history. */
	for (size_t i = 0; i < config->screen_count; i++) {
		const struct screen_config *screen = &config->screens[i];

		drafts[i].is_sound =
			draft_screen(&drafts[i], screen, displays[screen->display]->screens,
				     sources, &failure) == 0;
		if (!drafts[i].is_sound)
			log_line(LEVEL_ERROR, "screen %s is left out: %s", screen->name,
				 failure.text);
	}
	for (size_t i = 0; i < config->display_count; i++)
		text_screens_remove(displays[i]->screens, ORIGIN_CONFIG);
	for (size_t i = 0; i < config->screen_count; i++) {
		const struct screen_config *screen = &config->screens[i];

		if (drafts[i].is_sound)
			add_screen(&drafts[i], screen, displays[screen->display]->screens);
		rows_release(&drafts[i].rows);
	}
	free(drafts);
}
