/* SPDX-License-Identifier: MIT */
/* Keeps a recent snapshot in the runtime directory, so that a crash loses under a second. */
#ifndef LCDD_STATE_AUTOSAVE_H
#define LCDD_STATE_AUTOSAVE_H

#include "lcdd/world/world.h"

struct autosave;

/* Restores the last snapshot into `world`. */
struct autosave *autosave_new(struct world *world, const char *directory);

/* Saves what is still unsaved. */
void autosave_free(struct autosave *autosave);

/* Something in the snapshot has changed. */
void autosave_soon(struct autosave *autosave);

/* Why the last save failed, if that was for lack of space; else NULL. */
const char *autosave_disk_full(const struct autosave *autosave);

#endif
