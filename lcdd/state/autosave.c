/* SPDX-License-Identifier: MIT */
#include "lcdd/state/autosave.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"
#include "common/program/log.h"
#include "lcdd/state/snapshot.h"
#include "lcdd/state/state_file.h"

#define SAVE_DELAY_MS 400
#define RETRY_MS 5000

struct autosave {
	struct world *world;
	struct state_file *file;
	struct timer *timer;
	char boot_id[BOOT_ID_SIZE];
	bool unsaved;
	int result;
	struct failure failure;
};

static void read_boot_id(char id[BOOT_ID_SIZE])
{
	FILE *file = fopen("/proc/sys/kernel/random/boot_id", "re");

	if (!file || !fgets(id, BOOT_ID_SIZE, file))
		snprintf(id, BOOT_ID_SIZE, "unknown");
	id[strcspn(id, "\n")] = '\0';
	if (file)
		fclose(file);
}

static bool is_disk_full(int result)
{
	return result == -ENOSPC || result == -EDQUOT;
}

static void save(void *data)
{
	struct autosave *autosave = data;
	struct buffer text = { 0 };

	snapshot_write(autosave->world, autosave->boot_id, &text);
	int result = state_file_save(autosave->file, &text, &autosave->failure);

	buffer_release(&text);
	if (result < 0 && autosave->result == 0)
		log_line(LEVEL_WARNING, "screens and variables will not survive a restart: %s",
			 autosave->failure.text);
	if (result == 0 && autosave->result < 0)
		log_line(LEVEL_INFO, "screens and variables are being saved again");
	if (is_disk_full(result) || result == -EMFILE || result == -ENFILE)
		timer_set(autosave->timer, clock_now() + RETRY_MS);
	autosave->result = result;
	autosave->unsaved = result < 0;
}

struct autosave *autosave_new(struct world *world, const char *directory)
{
	struct autosave *autosave = xcalloc(1, sizeof(*autosave));
	struct snapshot_reader reader = { .world = world, .boot_id = autosave->boot_id };

	autosave->world = world;
	autosave->file = state_file_new(directory, "screens", &snapshot_format, false);
	autosave->timer = timer_new(world->loop, save, autosave);
	read_boot_id(autosave->boot_id);
	state_file_load(autosave->file, &reader);
	/* Also at once, so that a full disk is known before the first client comes. */
	save(autosave);
	return autosave;
}

void autosave_free(struct autosave *autosave)
{
	if (autosave->unsaved)
		save(autosave);
	timer_free(autosave->timer);
	state_file_free(autosave->file);
	free(autosave);
}

void autosave_soon(struct autosave *autosave)
{
	autosave->unsaved = true;
	timer_set_by(autosave->timer, clock_now() + SAVE_DELAY_MS);
}

const char *autosave_disk_full(const struct autosave *autosave)
{
	return is_disk_full(autosave->result) ? autosave->failure.text : NULL;
}
