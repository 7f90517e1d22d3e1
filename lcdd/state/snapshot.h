/* SPDX-License-Identifier: MIT */
/* Clients' screens, variables and backlight settings as records, and back. */
#ifndef LCDD_STATE_SNAPSHOT_H
#define LCDD_STATE_SNAPSHOT_H

#include "lcdd/screen/text_screen.h"
#include "lcdd/state/records.h"
#include "lcdd/world/world.h"

#define BOOT_ID_SIZE 40

/* Moments are counted from boot, so a snapshot is good only in the boot that made it. */
void snapshot_write(const struct world *world, const char *boot_id, struct buffer *text);

/* Start with `world` and `boot_id` set. */
struct snapshot_reader {
	struct world *world;
	const char *boot_id;
	bool this_boot; /* these two are false until the record that says which */
	bool other_boot;
	struct display *display; /* of the records that follow; NULL if it is gone */
	struct text_screen *screen;
};

/* Its records are read into a struct snapshot_reader. */
extern const struct record_format snapshot_format;

#endif
