/* SPDX-License-Identifier: MIT */
/* A file of records that is replaced atomically, and never overwritten unless it was read whole. */
#ifndef LCDD_STATE_STATE_FILE_H
#define LCDD_STATE_STATE_FILE_H

#include "lcdd/state/records.h"

struct state_file;

/* A `durable` file is flushed to the disk at each save. Without a directory, nothing is kept. */
struct state_file *state_file_new(const char *directory, const char *name,
				  const struct record_format *format, bool durable);
void state_file_free(struct state_file *file);

/*
 * Reads what it can. A damaged or newer file is set aside with a warning, and then it returns
 * true: what was rescued from it needs saving.
 */
bool state_file_load(struct state_file *file, void *data);

/* Returns 0 or a negative errno. It may be called on any thread, one at a time. */
int state_file_save(struct state_file *file, const struct buffer *text, struct failure *failure);

#endif
