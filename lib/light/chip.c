/* SPDX-License-Identifier: MIT */
#include "lib/light/chip.h"

#include <errno.h>
#include <string.h>

#include "lib/bus/link.h"
#include "lib/settings/light_keys.h"

struct light_abilities chip_abilities(const struct settings *settings)
{
	return (struct light_abilities){ .switches = true,
					 .dims = true,
					 .has_colour = light_channel(settings) == CHANNEL_RGB };
}

int chip_open(struct light *light)
{
	return i2c_open(light->settings->bus, light_address(light->settings), &light->chip,
			&light->problem);
}

/* The bus's own advice is about wires, but the panel on the same wires has just answered. */
static int finish(struct light *light, int error, size_t bytes)
{
	struct counts *counts = light->controller->bus->counts;

	counts->transfers++;
	if (error)
		return fail(&light->problem, error,
			    "no %s answers at 0x%02x on %s (%s): check that board, or light and "
			    "light_address, suit this version of the product",
			    light_words[light_kind(light->settings)],
			    light_address(light->settings), i2c_path(light->chip),
			    strerror(-error));
	counts->bytes += bytes;
	return 0;
}

int chip_write(struct light *light, const struct register_write *writes, size_t count)
{
	int error = 0;

	for (size_t i = 0; i < count && !error; i++) {
		const uint8_t bytes[] = { writes[i].reg, writes[i].value };

		error = finish(light, i2c_write(light->chip, bytes, sizeof(bytes), &light->problem),
			       sizeof(bytes));
		link_note_other_write(link_of(light->controller->bus), sizeof(bytes));
	}
	return error;
}

int chip_read(struct light *light, uint8_t reg, uint8_t *value)
{
	return finish(light, i2c_read_register(light->chip, reg, value, &light->problem), 2);
}

void chip_levels(const struct light *light, struct lighting lighting,
		 const unsigned int outputs[PRIMARY_COUNT], uint8_t full,
		 uint8_t levels[MAX_CHIP_OUTPUTS])
{
	int channel = light_channel(light->settings);

	memset(levels, 0, MAX_CHIP_OUTPUTS);
	if (channel != CHANNEL_RGB) {
		levels[channel] = (uint8_t)light_peak_level(lighting, full);
		return;
	}
	for (enum primary primary = 0; primary < PRIMARY_COUNT; primary++)
		levels[outputs[primary]] = (uint8_t)light_level(lighting, primary, full);
}
