/* SPDX-License-Identifier: MIT */
/* The public call for the contrast, the one setting that can change while the panel is open. */
#include <stdio.h>

#include "lib/handle.h"
#include "lib/settings/native.h"

int charlcd_set_contrast(struct charlcd *lcd, unsigned int contrast)
{
	uint8_t before = lcd->settings.contrast;
	char text[SETTING_TEXT_SIZE];
	int error = settings_require_contrast(&lcd->settings, &lcd->failure);

	snprintf(text, sizeof(text), "%u", contrast);
	if (!error)
		error = settings_set(&lcd->settings, "contrast", text, &lcd->failure);
	if (error || !lcd->open)
		return error;
	if (contrast != before)
		controller_adjust(lcd->panel.controllers[0]);
	return panel_show(&lcd->panel);
}
