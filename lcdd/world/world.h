/* SPDX-License-Identifier: MIT */
/* What commands act on, and what is saved: the displays, variables and glyphs. */
#ifndef LCDD_WORLD_WORLD_H
#define LCDD_WORLD_WORLD_H

#include "lcdd/display/display.h"
#include "lcdd/template/template.h"

struct world {
	struct loop *loop;
	struct variables *variables;
	struct glyphs *glyphs;
	struct sources *sources;
	struct display **displays; /* the first is the default */
	size_t display_count;
	struct timer *conditions; /* for when the next of them needs testing */
	struct writer **stopping; /* of displays that are gone */
	size_t stopping_count;
	void (*altered)(void *data);
	void *data;
};

/* It starts with no displays. `altered` is as for display_new(). */
struct world *world_new(struct loop *loop, void (*altered)(void *data), void *data);

/* Closes the displays, and waits a little for their last pictures. False if a bus is stuck. */
bool world_free(struct world *world);

/*
 * Makes the displays and the config's screens match `config`, which must last until the next
 * call has returned. Displays that keep their names keep what clients sent.
 */
void world_configure(struct world *world, const struct config *config);

/* Adds a warning for each of clients' screens that world_configure() would drop. */
void world_warn_of_losses(const struct world *world, const struct config *config,
			  struct warnings *warnings);

/* Clients wait at most this long for each panel to be tried once, so that `status` is true. */
#define FIRST_CONTACT_MS 1000

/* Whether some panel has yet to turn out online or offline. */
bool world_is_starting(const struct world *world);

/* Letter case does not count, as in the config. NULL for a name that none has. */
struct display *world_display(const struct world *world, const char *name);

/* Something that templates and conditions use has changed. */
void world_repaint(void *world);

#endif
