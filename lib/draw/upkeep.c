/* SPDX-License-Identifier: MIT */
/*
 * Upkeep goes in slices, each about 3 ms of a 100 kHz bus, and a draw may come between any two:
 *
 * - A check looks for a power cut and, where it can read, for a controller that is out of step.
 * - A refresh is a check, then the settings of expander, light and controllers, then home.
 * - Memory is written again, a few bytes to a slice, as it grows a refresh period old. So a byte
 *   that drawing changes often enough costs nothing.
 *
 * A byte's age runs from the last time before its write that the controller was known to take
 * bytes properly: see `trusted_at`. So whatever a fault has spoiled since then, it is put right
 * within a refresh period of the fault.
 */
#include "lib/draw/upkeep.h"

#include "common/base/macros.h"
#include "lib/draw/update.h"

/* Checks are not exactly a period apart, so memory may be written this part of a period early. */
#define EARLY_PART 20

static nsec_t after(nsec_t moment, nsec_t period)
{
	return period ? moment + period : NEVER_DUE;
}

/* Bytes that were written as of this time, or earlier, are stale. */
static nsec_t stale_limit(const struct controller *controller, nsec_t period)
{
	return period ? controller->trusted_at - period + period / EARLY_PART : EXPIRED;
}

static int check(struct panel *panel, bool then_refresh)
{
	panel->checked_at = timer_now();
	panel->is_checked = true;
	if (!bus_is_intact(panel->bus) || !light_is_intact(panel->light))
		return panel_recover(panel);
	for (unsigned int i = 0; i < panel_controller_count(panel); i++) {
		struct controller *controller = panel->controllers[i];

		if (!controller->readable)
			continue;
		if (!controller_verify(controller))
			return panel_recover(panel);
		if (controller->doubt != DOUBT_NONE)
			then_refresh = true;
	}
	if (!then_refresh)
		return panel_restore(panel);
	panel->refreshed_at = panel->checked_at;
	panel->next_step = STEP_SETTINGS;
	return panel_finish(panel);
}

static int renew_settings(struct panel *panel)
{
	panel->next_step = STEP_HOME;
	bus_refresh(panel->bus);
	light_refresh(panel->light);
	for (unsigned int i = 0; i < panel_controller_count(panel); i++)
		if (!controller_renew_settings(panel->controllers[i]))
			return panel_recover(panel);
	return panel_finish(panel);
}

/* A panel that was silent may answer now. */
static int renew_home(struct panel *panel)
{
	panel->next_step = STEP_NONE;
	for (unsigned int i = 0; i < panel_controller_count(panel); i++)
		if (!controller_renew_home(panel->controllers[i]))
			return panel_recover(panel);
	if (!panel_is_readable(panel))
		panel_probe(panel);
	return panel_restore(panel);
}

static nsec_t oldest(const struct panel *panel, unsigned int controller)
{
	return update_oldest(panel->controllers[controller], &panel->wanted[controller]);
}

static bool has_stale_bytes(const struct panel *panel, unsigned int controller, nsec_t period)
{
	return oldest(panel, controller) <= stale_limit(panel->controllers[controller], period);
}

static bool is_under_way(const struct panel *panel, nsec_t period)
{
	for (unsigned int i = 0; i < panel_controller_count(panel); i++)
		if (has_stale_bytes(panel, i, period))
			return true;
	return panel->next_step != STEP_NONE;
}

static int carry_on(struct panel *panel, nsec_t period)
{
	unsigned int i = 0;

	if (panel->next_step == STEP_SETTINGS)
		return renew_settings(panel);
	if (panel->next_step == STEP_HOME)
		return renew_home(panel);
	while (!has_stale_bytes(panel, i, period))
		i++;
	update_stale(panel->controllers[i], &panel->wanted[i],
		     stale_limit(panel->controllers[i], period));
	/* A cursor stays out until the last slice, or until a draw brings it back. */
	return is_under_way(panel, period) ? panel_finish(panel) : panel_restore(panel);
}

/* Memory that comes of age brings a check forward, since only a check makes it count as stale. */
static nsec_t check_due(const struct panel *panel, struct periods periods)
{
	nsec_t due = after(panel->checked_at, periods.check);

	for (unsigned int i = 0; i < panel_controller_count(panel); i++) {
		nsec_t written_at = oldest(panel, i);

		if (panel->controllers[i]->verifiable && written_at != NOTHING_WRITTEN)
			due = MIN(due, after(written_at, periods.refresh));
	}
	return MIN(due, after(panel->refreshed_at, periods.refresh));
}

nsec_t upkeep_due(const struct panel *panel, struct periods periods)
{
	if (panel->lost || is_under_way(panel, periods.refresh))
		return timer_now();
	return check_due(panel, periods);
}

int upkeep_tend(struct panel *panel, struct periods periods)
{
	nsec_t now = timer_now();

	panel->is_checked |= periods.check || periods.refresh;
	if (panel->lost)
		return panel_repair(panel);
	if (is_under_way(panel, periods.refresh))
		return carry_on(panel, periods.refresh);
	if (now < check_due(panel, periods))
		return 0;
	return check(panel, now >= after(panel->refreshed_at,
					 periods.refresh - periods.refresh / EARLY_PART));
}

static int in_one_piece(struct panel *panel, bool refresh)
{
	int result = panel->lost ? panel_repair(panel) : check(panel, refresh);

	while (result == 0 && is_under_way(panel, 0))
		result = carry_on(panel, 0);
	return result;
}

int upkeep_check(struct panel *panel)
{
	return in_one_piece(panel, false);
}

int upkeep_refresh(struct panel *panel)
{
	for (unsigned int i = 0; i < panel_controller_count(panel); i++)
		controller_expire(panel->controllers[i]);

	int result = in_one_piece(panel, true);

	return MIN(result, 0);
}
