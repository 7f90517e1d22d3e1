/* SPDX-License-Identifier: MIT */
/* Handles and their settings. Nothing here touches hardware. */
#include "lib/handle.h"

#include <stdlib.h>

#include "lib/frame/frame.h"

const char *charlcd_version(void)
{
	return LCDD_VERSION;
}

struct charlcd *charlcd_new(void)
{
	struct charlcd *lcd = calloc(1, sizeof(*lcd));

	if (lcd)
		settings_init(&lcd->settings);
	return lcd;
}

struct charlcd *charlcd_clone(const struct charlcd *lcd)
{
	struct charlcd *clone = charlcd_new();

	if (clone)
		clone->settings = lcd->settings;
	return clone;
}

void charlcd_free(struct charlcd *lcd)
{
	free(lcd);
}

const char *charlcd_error(const struct charlcd *lcd)
{
	return lcd->failure.text;
}

int charlcd_set(struct charlcd *lcd, const char *key, const char *value)
{
	return settings_set(&lcd->settings, key, value, &lcd->failure);
}

int charlcd_get(const struct charlcd *lcd, const char *key, char *value, size_t size)
{
	return settings_get(&lcd->settings, key, value, size);
}

int charlcd_validate(struct charlcd *lcd, const char **key)
{
	const char *blamed = NULL;
	int error = settings_validate(&lcd->settings, &blamed, &lcd->failure);

	if (key)
		*key = blamed;
	return error;
}

unsigned int charlcd_columns(const struct charlcd *lcd)
{
	return lcd->settings.geometry.columns;
}

unsigned int charlcd_rows(const struct charlcd *lcd)
{
	return lcd->settings.geometry.rows;
}

unsigned int charlcd_cell_height(const struct charlcd *lcd)
{
	return geometry_cell_height(&lcd->settings.geometry);
}

bool charlcd_has_colour(const struct charlcd *lcd)
{
	struct wiring wiring;

	if (lcd->settings.pinmap == PINMAP_AUTO)
		return false;
	settings_wiring(&lcd->settings, lcd->settings.pinmap, &wiring);
	return wiring.pins[SIGNAL_RED].kind != PIN_NONE;
}

struct charlcd_frame *charlcd_frame_new(const struct charlcd *lcd)
{
	return frame_new(&lcd->settings.geometry, &lcd->settings.rom);
}
