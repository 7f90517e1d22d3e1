/* SPDX-License-Identifier: MIT */
/* What the light chips on the panel's I2C bus share. */
#ifndef LIB_LIGHT_CHIP_H
#define LIB_LIGHT_CHIP_H

#include "lib/light/driver.h"

#define MAX_CHIP_OUTPUTS 4

struct register_write {
	uint8_t reg, value;
};

struct light_abilities chip_abilities(const struct settings *settings);

/* Takes the chip's address, and sends nothing. */
int chip_open(struct light *light);

/* One message for each register, which suits SMBus and asks no auto-increment of the chip. */
int chip_write(struct light *light, const struct register_write *writes, size_t count);
int chip_read(struct light *light, uint8_t reg, uint8_t *value);

/*
 * The level, of `full`, for each output. `outputs` says where a colour light has its primaries;
 * a light of one colour is on `light_channel`.
 */
void chip_levels(const struct light *light, struct lighting lighting,
		 const unsigned int outputs[PRIMARY_COUNT], uint8_t full,
		 uint8_t levels[MAX_CHIP_OUTPUTS]);

#endif
