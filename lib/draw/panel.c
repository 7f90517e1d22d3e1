/* SPDX-License-Identifier: MIT */
#include "lib/draw/panel.h"

#include <errno.h>

#include "lib/draw/update.h"

/* In bytes: a row and a little more. Up to here, pauses cost far less than a repaint would. */
#define LONGEST_CAREFUL_DRAW 24

/* Where reads ought to work, one burst of noise is not to end them. */
#define PROBE_TRIES 3

static unsigned int controller_count(const struct panel *panel)
{
	return panel->bus->settings->geometry.controllers;
}

bool panel_is_readable(const struct panel *panel)
{
	for (unsigned int i = 0; i < controller_count(panel); i++)
		if (!panel->controllers[i]->readable)
			return false;
	return true;
}

/* Every use of the bus ends here. */
static int finish(struct panel *panel)
{
	struct bus *bus = panel->bus;

	bus_flush(bus);
	panel->lost = bus->error != 0;
	if (panel->lost)
		bus->counts->errors++;
	return bus->error;
}

/* Returns whether every controller answered, rightly or not. */
static bool probe(struct panel *panel)
{
	bool expected = panel->has_answered || panel->bus->settings->read_back == READ_BACK_YES;
	bool answered = true;

	for (unsigned int i = 0; i < controller_count(panel); i++)
		answered &= controller_probe(panel->controllers[i], expected ? PROBE_TRIES : 1);
	return answered;
}

/* Unless reads are demanded, a panel that answers wrongly is one to drive without them. */
static void judge_probe(struct panel *panel, bool answered)
{
	struct bus *bus = panel->bus;

	bus_flush(bus);
	if (bus->error)
		return;
	if (panel->has_answered && !answered)
		bus->error = fail(bus->failure, -EIO,
				  "the panel behind %s has stopped answering: check its pins and "
				  "its power, or set read_back = no",
				  bus->name);
	else if (!panel_is_readable(panel) && bus->settings->read_back == READ_BACK_YES)
		bus->error = fail(bus->failure, -EIO,
				  "the panel behind %s cannot be read: check the wiring of R/W, or "
				  "set read_back = no",
				  bus->name);
	else
		panel->has_answered = panel_is_readable(panel);
}

/* The picture goes out whatever the probe finds, since writes may work where reads do not. */
static void repaint(struct panel *panel, bool with_probe)
{
	bool probes = with_probe && controller_may_read(panel->controllers[0]);

	for (unsigned int i = 0; i < controller_count(panel); i++)
		controller_start(panel->controllers[i], panel->wanted[i].function,
				 panel->wanted[i].control & CONTROL_ON);

	bool answered = probes && probe(panel);

	for (unsigned int i = 0; i < controller_count(panel); i++) {
		update(panel->controllers[i], &panel->wanted[i]);
		panel->controllers[i]->unverifiable = false;
	}
	if (probes)
		judge_probe(panel, answered);
}

/* Connects, initialises and repaints, as for a panel whose power has only just come on. */
static int start(struct panel *panel)
{
	bus_connect(panel->bus, light_pins(panel->light));
	/* What comes back after an outage may be another backpack. */
	if (panel->bus->error)
		panel->has_answered = false;
	for (unsigned int i = 0; i < controller_count(panel); i++)
		controller_settle(panel->controllers[i]);
	repaint(panel, true);
	light_refresh(panel->light);
	return finish(panel);
}

static int repair(struct panel *panel)
{
	int error = start(panel);

	if (!error)
		panel->bus->counts->repairs++;
	return error;
}

/* After a failed check: reports the bus error if that was the cause, and else repairs. */
static int recover(struct panel *panel)
{
	return panel->bus->error ? finish(panel) : repair(panel);
}

int panel_open(struct panel *panel, struct bus *bus, const struct controller_ops *ops,
	       struct light *light, bool on)
{
	const struct geometry *geometry = &bus->settings->geometry;
	int error = 0;

	*panel = (struct panel){ .bus = bus, .light = light };
	for (unsigned int i = 0; i < controller_count(panel); i++) {
		panel->controllers[i] = controller_new(ops, bus, i);
		if (!panel->controllers[i])
			error = fail(bus->failure, -ENOMEM, "out of memory");
		contents_init(&panel->wanted[i],
			      function_code(geometry->two_lines, geometry->tall_font), on);
	}
	if (!error) {
		light_attach(light, panel->controllers[0]);
		error = start(panel);
	}
	if (error)
		panel_close(panel);
	return error;
}

void panel_close(struct panel *panel)
{
	light_close(panel->light);
	bus_disconnect(panel->bus);
	for (unsigned int i = 0; i < controller_count(panel); i++)
		controller_free(panel->controllers[i]);
}

/* A lone cell and a whole screen go at the speed of the wire, even if a check must then repaint. */
static enum shortcut shortcut_for(unsigned int size)
{
	if (size == 1)
		return SHORTCUT_NO_DETOURS;
	return size > LONGEST_CAREFUL_DRAW ? SHORTCUT_NO_PAUSES : SHORTCUT_NONE;
}

int panel_show(struct panel *panel)
{
	unsigned int size = 0;

	if (panel->lost)
		return repair(panel);
	for (unsigned int i = 0; i < controller_count(panel); i++)
		size += update_size(panel->controllers[i], &panel->wanted[i]);
	/*
	 * An expander shows a power cut only until it is next written to, so look first. For a
	 * single cell that would add a fifth to the time, and is left to the next check or refresh.
	 */
	if (size > 1 && !bus_is_intact(panel->bus))
		return recover(panel);
	light_show(panel->light);
	for (unsigned int i = 0; i < controller_count(panel); i++) {
		struct controller *controller = panel->controllers[i];

		controller->shortcut = shortcut_for(size);
		update(controller, &panel->wanted[i]);
		controller->shortcut = SHORTCUT_NONE;
	}
	return finish(panel);
}

static bool seems_healthy(struct panel *panel)
{
	if (!bus_is_intact(panel->bus) || !light_is_intact(panel->light))
		return false;
	for (unsigned int i = 0; i < controller_count(panel); i++)
		if (panel->controllers[i]->readable && !controller_verify(panel->controllers[i]))
			return false;
	return true;
}

/* Sends everything again to a panel that seems healthy. One that was silent may now answer. */
static int renew(struct panel *panel)
{
	ram_address_t counters[MAX_CONTROLLERS] = { 0 };

	for (unsigned int i = 0; i < controller_count(panel); i++)
		counters[i] = panel->controllers[i]->shadow.counter;
	bus_refresh(panel->bus);
	light_refresh(panel->light);
	repaint(panel, !panel_is_readable(panel));
	for (unsigned int i = 0; i < controller_count(panel); i++)
		if (!contents_shows_cursor(&panel->wanted[i]))
			controller_return_to(panel->controllers[i], counters[i]);
	return finish(panel);
}

static bool is_unverifiable(const struct panel *panel)
{
	for (unsigned int i = 0; i < controller_count(panel); i++)
		if (panel->controllers[i]->readable && panel->controllers[i]->unverifiable)
			return true;
	return false;
}

int panel_check(struct panel *panel)
{
	int error;

	if (panel->lost)
		error = repair(panel);
	else if (!seems_healthy(panel))
		error = recover(panel);
	else
		return is_unverifiable(panel) ? renew(panel) : finish(panel);
	return error ? error : 1;
}

int panel_refresh(struct panel *panel)
{
	if (panel->lost)
		return repair(panel);
	return seems_healthy(panel) ? renew(panel) : recover(panel);
}

int panel_lend(struct panel *panel, unsigned int controller)
{
	int error = panel->lost ? repair(panel) : 0;

	if (!error)
		controller_seek(panel->controllers[controller], panel->wanted[controller].counter);
	return error;
}

int panel_take_back(struct panel *panel, unsigned int controller)
{
	int error = finish(panel);

	if (!error)
		panel->wanted[controller] = panel->controllers[controller]->shadow;
	return error;
}

int panel_read_buttons(struct panel *panel, unsigned int *down)
{
	*down = 0;
	if (panel->lost)
		return 0;
	*down = bus_buttons(panel->bus);
	return finish(panel);
}
