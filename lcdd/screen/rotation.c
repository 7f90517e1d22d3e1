/* SPDX-License-Identifier: MIT */
/* Whose turn it is, and for how long. */
#include "lcdd/screen/rotation.h"

#include "common/base/macros.h"

/* New screens go first until they have put one screen off this often, and for this many turns. */
#define PATIENT_TIMES 3
#define PATIENT_TURNS 2

size_t screen_index(const struct screen *screen)
{
	size_t index = 0;

	while (screen->screens->list[index] != screen)
		index++;
	return index;
}

static bool takes_turns(const struct screen *screen, enum priority priority)
{
	return !screen->hidden && screen->priority == priority;
}

/* The nearest other screen that takes turns with this one, or NULL. */
static struct screen *neighbour(const struct screen *screen, bool forward)
{
	const struct screens *screens = screen->screens;
	size_t start = screen_index(screen);

	for (size_t distance = 1; distance < screens->count; distance++) {
		size_t offset = forward ? distance : screens->count - distance;
		struct screen *other = screens->list[(start + offset) % screens->count];

		if (takes_turns(other, screen->priority))
			return other;
	}
	return NULL;
}

void rotation_leave(struct screen *screen)
{
	struct screens *screens = screen->screens;
	struct screen **turn = &screens->turn[screen->priority];
	struct debt *debt = &screens->debts[screen->priority];
	struct screen *next = neighbour(screen, true);

	if (debt->newcomer == screen)
		debt->newcomer = NULL;
	/* The next that waits inherits it, or two senders could keep the turn between them. */
	if (debt->owed == screen)
		debt->owed = next && next == *turn ? neighbour(next, true) : next;
	if (!debt->owed || debt->owed == screen)
		*debt = (struct debt){ 0 };
	if (*turn == screen)
		*turn = debt->owed ? debt->owed : next;
	if (screens->guest == screen)
		screens->guest = NULL;
}

void rotation_join(struct screen *screen)
{
	struct screens *screens = screen->screens;

	if (!screen->hidden && !screens->turn[screen->priority])
		screens->turn[screen->priority] = screen;
	if (!screen->hidden && screens->guest && screen->priority > screens->guest->priority)
		screens->guest = NULL;
	screens_changed(screens);
}

static struct screen *whose_turn(const struct screens *screens)
{
	for (int priority = PRIORITY_ALERT; priority >= PRIORITY_LOW; priority--)
		if (screens->turn[priority])
			return screens->turn[priority];
	return NULL;
}

static void give_turn(struct screen *screen)
{
	struct screens *screens = screen->screens;

	screens->turn[screen->priority] = screen;
	if (whose_turn(screens) == screen) {
		screens->guest = NULL;
		screens->restart_turn = true;
	}
}

void screen_take_turn(struct screen *screen)
{
	screen->screens->debts[screen->priority] = (struct debt){ 0 };
	give_turn(screen);
	screens_changed(screen->screens);
}

static bool is_overdue(const struct screens *screens, const struct debt *debt)
{
	return debt->times >= PATIENT_TIMES && debt->since &&
	       screens->painted_at - debt->since >= PATIENT_TURNS * screen_duration(debt->owed);
}

static void cut_in(struct screen *screen)
{
	struct screens *screens = screen->screens;
	struct screen *holder = screens->turn[screen->priority];
	struct debt *debt = &screens->debts[screen->priority];

	if (is_overdue(screens, debt)) {
		debt->newcomer = screen;
		return;
	}
	if (holder != screen) {
		debt->owed = debt->owed ? debt->owed : holder;
		debt->times++;
	}
	give_turn(screen);
}

void screen_cut_in(struct screen *screen)
{
	cut_in(screen);
	screens_changed(screen->screens);
}

void screen_show_once(struct screen *screen)
{
	screen_take_turn(screen);
	if (whose_turn(screen->screens) != screen) {
		screen->screens->guest = screen;
		screen->screens->restart_turn = true;
	}
}

/* To the next screen in the list, or the one before. That cancels any debt. */
static void pass_turn(struct screens *screens, bool forward)
{
	const struct screen *current = whose_turn(screens);
	struct screen *other = current ? neighbour(current, forward) : NULL;

	if (screens->guest) {
		screens->guest = NULL;
	} else if (current) {
		screens->debts[current->priority] = (struct debt){ 0 };
		if (other)
			screens->turn[other->priority] = other;
	}
	screens->restart_turn = true;
}

/* The screen that is showing has had its whole turn. */
static void end_turn(struct screens *screens)
{
	const struct screen *screen = screens->showing;
	struct debt debt = { 0 };

	if (screen != screens->guest)
		debt = screens->debts[screen->priority];
	if (debt.owed && debt.owed != screen) {
		give_turn(debt.owed);
		return;
	}
	pass_turn(screens, true);
	if (debt.newcomer && debt.newcomer != screen)
		cut_in(debt.newcomer);
}

static struct screen *chosen(const struct screens *screens)
{
	if (screens->modal)
		return screens->modal;
	return screens->guest ? screens->guest : whose_turn(screens);
}

static void step(struct screens *screens, bool forward, bool by_page)
{
	const struct screen *screen = screens->showing;
	bool has_pages = screen && screen == chosen(screens) && screen->content->turn_page;
	bool alone = has_pages && !screens->guest && !neighbour(screen, forward);

	if (has_pages && (by_page || alone) &&
	    screen->content->turn_page(screen->data, forward, alone))
		screens->restart_turn = true;
	else
		pass_turn(screens, forward);
	screens_changed(screens);
}

void screens_step(struct screens *screens, bool forward)
{
	step(screens, forward, false);
}

void screens_step_by_page(struct screens *screens, bool forward)
{
	step(screens, forward, true);
}

/* For the screen that is showing. One that has no rival, and no debt to settle, stays for good. */
static msec_t turn_end(const struct screen *screen)
{
	const struct screens *screens = screen->screens;
	bool must_end = screen == screens->guest || screen == screens->debts[screen->priority].owed;

	if (screen == screens->modal || (!must_end && !neighbour(screen, true)))
		return NEVER;
	msec_t end = clock_after(screens->turn_started, screen_duration(screen));
	msec_t seen = screen->content->seen_at ? screen->content->seen_at(screen->data) : 0;

	return MAX(end, seen);
}

static void tell_shown(const struct screen *screen, bool shown)
{
	if (screen && screen->content->shown)
		screen->content->shown(screen->data, shown);
}

static void start_turn(struct screens *screens, msec_t now)
{
	const struct screen *before = screens->showing;

	screens->showing = chosen(screens);
	screens->turn_started = now;
	screens->restart_turn = false;
	if (screens->showing != before) {
		tell_shown(before, false);
		tell_shown(screens->showing, true);
	}
}

msec_t screens_paint(struct screens *screens, struct canvas *canvas, msec_t now)
{
	const struct screen *screen = screens->showing;

	if (screen && screen == chosen(screens) && !screens->restart_turn &&
	    now >= turn_end(screen))
		end_turn(screens);
	screens->painted_at = now;
	for (size_t i = 0; i < ARRAY_SIZE(screens->debts); i++)
		if (screens->debts[i].owed && !screens->debts[i].since)
			screens->debts[i].since = now;
	if (screen != chosen(screens) || screens->restart_turn)
		start_turn(screens, now);

	canvas_init(canvas, screens->size);
	screen = screens->showing;
	if (!screen)
		return NEVER;
	msec_t next_change = screen->content->paint(screen->data, canvas, now);
	msec_t end = turn_end(screen);

	return MIN(next_change, end);
}
