/* SPDX-License-Identifier: MIT */
/* A kernel LED, of one colour or of the multicolour class. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "lib/light/attribute.h"

#define LED_CLASS "/sys/class/leds"

static const char *const primary_names[PRIMARY_COUNT] = { "red", "green", "blue" };

static void find_folder(const struct settings *settings, char folder[DEVICE_PATH_SIZE])
{
	snprintf(folder, DEVICE_PATH_SIZE, LED_CLASS "/%s", settings->light.device);
}

/* PRIMARY_COUNT for any other colour of a part, such as white. */
static enum primary primary_named(const char *name)
{
	enum primary primary = 0;

	while (primary < PRIMARY_COUNT && strcmp(name, primary_names[primary]) != 0)
		primary++;
	return primary;
}

static bool has_primaries(const char *folder)
{
	char index[ATTRIBUTE_SIZE];
	bool found[PRIMARY_COUNT + 1] = { false };

	for (char *rest = attribute_text(folder, "multi_index", index); rest;)
		found[primary_named(strsep(&rest, " "))] = true;
	return found[PRIMARY_RED] && found[PRIMARY_GREEN] && found[PRIMARY_BLUE];
}

/* An LED that is absent, or simulated, may turn out to do anything. */
static struct light_abilities abilities(const struct settings *settings)
{
	char folder[DEVICE_PATH_SIZE];

	find_folder(settings, folder);

	uint32_t full =
		settings->backend == BACKEND_SIM ? 0 : attribute_number(folder, "max_brightness");

	return (struct light_abilities){ .switches = true,
					 .dims = full != 1,
					 .has_colour = !full || has_primaries(folder) };
}

static int open_led(struct light *light)
{
	char trigger[ATTRIBUTE_SIZE];

	find_folder(light->settings, light->folder);
	if (!attribute_number(light->folder, "max_brightness"))
		return fail(&light->problem, -ENOENT,
			    "there is no LED %s: ls " LED_CLASS " lists them",
			    light->settings->light.device);
	/* A trigger would go on blinking it. `none` comes first, and writing 0 chooses that. */
	attribute_text(light->folder, "trigger", trigger);
	if (trigger[0] && trigger[0] != '[')
		return attribute_write_number(light, "brightness", 0);
	return 0;
}

/* The intensities are the hue alone, at full strength, and `brightness` scales them. */
static int set_hue(struct light *light, rgb_t colour, uint32_t full)
{
	const struct lighting hue = { FULL_BRIGHTNESS, colour };
	const uint32_t fine = 1000000;
	char index[ATTRIBUTE_SIZE];
	char text[ATTRIBUTE_SIZE * 2] = "";
	size_t length = 0;
	bool coloured = has_primaries(light->folder);

	if (!*attribute_text(light->folder, "multi_index", index))
		return 0;
	for (char *rest = index; rest && length < sizeof(text);) {
		enum primary primary = primary_named(strsep(&rest, " "));
		uint64_t intensity = coloured ? 0 : full;

		if (coloured && primary < PRIMARY_COUNT)
			intensity = (uint64_t)full * light_level(hue, primary, fine) /
				    light_peak_level(hue, fine);
		length += (size_t)snprintf(text + length, sizeof(text) - length, "%s%" PRIu64,
					   length ? " " : "", intensity);
	}
	return attribute_write(light, "multi_intensity", text);
}

static int show(struct light *light, struct lighting lighting)
{
	uint32_t full = attribute_number(light->folder, "max_brightness");
	uint32_t level = light_peak_level(lighting, full);
	int error = level ? set_hue(light, lighting.colour, full) : 0;

	return error ? error : attribute_write_number(light, "brightness", level);
}

const struct light_ops led_light = { .abilities = abilities, .open = open_led, .show = show };
