/* SPDX-License-Identifier: MIT */
#include "lcdd/display/panel.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/alloc.h"
#include "common/buffer.h"
#include "common/macros.h"
#include "lcdd/log.h"

/* A lone glitch is over at once; a panel that is gone is looked for twice a second. */
#define FIRST_RETRY_MS 50
#define RETRY_MS 500

/* After a reload, the display that had this panel may still be drawing its last picture. */
#define HANDOVER_MS 700

static void note_settings(struct panel *panel)
{
	struct buffer lines = { 0 };
	const char *key;

	for (size_t i = 0; (key = charlcd_key(i)); i++) {
		char value[256];

		if (charlcd_get_detected(panel->lcd, key, value, sizeof(value)) > 0)
			buffer_printf(&lines, "%s=%s\n", key, value);
	}
	snprintf(panel->health.settings, sizeof(panel->health.settings), "%s", buffer_text(&lines));
	buffer_release(&lines);
}

void panel_release(struct panel *panel)
{
	charlcd_frame_free(panel->frame);
	charlcd_free(panel->lcd);
}

void panel_attach(struct panel *panel, struct charlcd *lcd)
{
	panel_release(panel);
	*panel = (struct panel){
		.name = panel->name,
		.lcd = lcd,
		.attached = clock_now(),
		.frame = required(charlcd_frame_new(lcd)),
	};
	note_settings(panel);
}

static int draw(struct panel *panel, const struct picture *picture)
{
	/* These come first, so that opening and reconnecting start in the right state. */
	int result = charlcd_set_backlight(panel->lcd, picture->light);

	if (result >= 0)
		result = charlcd_set_display(panel->lcd, picture->on);
	if (result >= 0 && !panel->open) {
		result = charlcd_open(panel->lcd);
		panel->open = result >= 0;
	}
	if (result < 0)
		return result;
	canvas_to_frame(&picture->canvas, panel->frame);
	result = charlcd_draw(panel->lcd, panel->frame);
	if (result >= 0)
		panel->health.drawn = picture->serial;
	return result;
}

static void go_offline(struct panel *panel)
{
	struct health *health = &panel->health;
	bool begins = health->state != PANEL_OFFLINE;

	failure_set(&health->cause, "%s", charlcd_error(panel->lcd));
	if (begins) {
		log_line(LEVEL_ERROR, "display %s is offline: %s", panel->name, health->cause.text);
		health->outages++;
	}
	health->state = PANEL_OFFLINE;
	panel->retry_at = clock_now() + (begins ? FIRST_RETRY_MS : RETRY_MS);
}

static void go_online(struct panel *panel)
{
	log_line(LEVEL_INFO, "display %s is online%s", panel->name,
		 panel->health.state == PANEL_OFFLINE ? " again" : "");
	panel->health.state = PANEL_ONLINE;
	panel->checked = panel->refreshed = clock_now();
	note_settings(panel);
}

static int keep_up(struct panel *panel, struct upkeep upkeep)
{
	msec_t now = clock_now();

	msec_t check = clock_after(panel->checked, upkeep.check);
	msec_t refresh = clock_after(panel->refreshed, upkeep.refresh);

	if (now < MIN(check, refresh))
		return 0;
	/* The one that is longer overdue goes first, so that neither can starve the other. */
	if (refresh < check) {
		panel->refreshed = now;
		return charlcd_refresh(panel->lcd);
	}
	int result = charlcd_check(panel->lcd);

	panel->checked = now;
	if (result > 0)
		log_line(LEVEL_DEBUG, "display %s had a fault, now repaired", panel->name);
	return result;
}

msec_t panel_tend(struct panel *panel, const struct picture *picture, struct upkeep upkeep)
{
	struct health *health = &panel->health;
	bool online = health->state == PANEL_ONLINE;
	int result = 0;

	if (health->state == PANEL_OFFLINE && clock_now() < panel->retry_at)
		return panel->retry_at;
	if (!online || health->drawn != picture->serial)
		result = draw(panel, picture);
	if (online && result >= 0)
		result = keep_up(panel, upkeep);
	for (size_t i = 0; i < ARRAY_SIZE(health->counts); i++)
		health->counts[i] = charlcd_count(panel->lcd, (enum charlcd_counter)i);

	if (result == -EBUSY && health->state == PANEL_STARTING &&
	    clock_now() < panel->attached + HANDOVER_MS)
		return clock_now() + FIRST_RETRY_MS;
	if (result < 0) {
		go_offline(panel);
		return panel->retry_at;
	}
	if (!online)
		go_online(panel);
	msec_t check = clock_after(panel->checked, upkeep.check);
	msec_t refresh = clock_after(panel->refreshed, upkeep.refresh);

	return MIN(check, refresh);
}

bool panel_read_button(struct panel *panel, enum charlcd_button *button)
{
	if (panel->buttons_failed && clock_now() < panel->buttons_retry_at)
		return false;
	int result = charlcd_read_button(panel->lcd, button);

	if (result < 0 && !panel->buttons_failed)
		log_line(LEVEL_WARNING, "the buttons of display %s do not work: %s", panel->name,
			 charlcd_error(panel->lcd));
	panel->buttons_failed = result < 0;
	panel->buttons_retry_at = clock_now() + RETRY_MS;
	return result > 0;
}

msec_t panel_button_wait(const struct panel *panel, int *fd)
{
	int timeout = -1;

	*fd = -1;
	if (panel->buttons_failed)
		return panel->buttons_retry_at;
	charlcd_button_wait(panel->lcd, fd, &timeout);
	return timeout < 0 ? NEVER : clock_now() + timeout;
}
