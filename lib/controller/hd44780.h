/* SPDX-License-Identifier: MIT */
/* An HD44780 on its parallel bus, behind an expander or on GPIO lines. */
#ifndef LIB_CONTROLLER_HD44780_H
#define LIB_CONTROLLER_HD44780_H

#include "lib/controller/wire.h"

struct hd44780 {
	struct controller controller;
	struct wire wire;
	uint8_t last_byte;
	unsigned int miscounts; /* checks in a row that found it in step, but at another address */
};

static inline struct hd44780 *hd44780_of(struct controller *controller)
{
	return (struct hd44780 *)controller;
}

/* Whether a controller in 8-bit mode would take its second nibble for "4-bit bus". */
static inline bool can_realign(uint8_t instruction)
{
	return (instruction & 0x0f) == FUNCTION_SET >> 4;
}

extern const struct read_ops hd44780_reads;

#endif
