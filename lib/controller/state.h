/* SPDX-License-Identifier: MIT */
/* All that a controller holds: as we know it to be, or as we want it. */
#ifndef LIB_CONTROLLER_STATE_H
#define LIB_CONTROLLER_STATE_H

#include <stdbool.h>
#include <stdint.h>

#include "charlcd.h"
#include "lib/controller/codes.h"

/* A byte of CGRAM or DDRAM, named by the instruction that addresses it. */
typedef uint8_t place_t;

#define PLACES 256
#define CGRAM_SIZE 64
#define DDRAM_SIZE 80

/* In a known state, a byte that may be anything. In a wanted one, a byte that does not matter. */
#define UNKNOWN 0x100

struct state {
	uint16_t memory[PLACES];
	place_t place; /* the address counter */
	uint8_t shift; /* how many cells the display has moved left */

	/* Each is the whole instruction, but for the bus width. */
	uint8_t function, entry, control;
};

/* Home, writing to the right, with no cursor and all memory UNKNOWN. */
void state_init(struct state *state, uint8_t function, bool on);

/* These follow what the controller does. A function set goes through state_init() instead. */
void state_execute(struct state *state, uint8_t instruction);
void state_write(struct state *state, uint8_t data);
void state_read(struct state *state);

/* Where the address counter goes from `place`. It wraps, and skips what the mode lacks. */
place_t state_step(const struct state *state, place_t place, bool forwards);

bool state_has_place(const struct state *state, place_t place);

/* How many shifts bring the display back to where it was. */
unsigned int state_line_length(const struct state *state);

bool state_shows_cursor(const struct state *state);

uint8_t function_code(bool two_lines, bool tall_font);
uint8_t control_code(bool on, enum charlcd_cursor cursor);
enum charlcd_cursor control_cursor(uint8_t control);

/* What a status read gives for a place. */
static inline uint8_t place_address(place_t place)
{
	return place & (place & SET_DDRAM ? SET_DDRAM - 1 : SET_CGRAM - 1);
}

#endif
