/* SPDX-License-Identifier: MIT */
/*
 * One HD44780, and a shadow of what it holds. Errors stick in the bus; after one, the shadow means
 * nothing until controller_start().
 */
#ifndef LIB_CONTROLLER_CONTROLLER_H
#define LIB_CONTROLLER_CONTROLLER_H

#include "lib/controller/state.h"
#include "lib/controller/wire.h"

/* What may be left out for speed, at the risk of becoming unverifiable. */
enum haste {
	HASTE_NONE,
	HASTE_NO_DETOURS,
	HASTE_NO_PAUSES,
};

struct controller {
	struct wire wire;
	struct state state;
	enum haste haste;
	uint8_t last_byte;
	unsigned int miscounts; /* checks in a row that found it in step, but out of place */

	bool readable;	   /* R/W works, and may be used */
	bool unverifiable; /* something has been sent that could hide a fault from a status read */
};

/*
 * Initialises by instruction, from any state. A healthy panel shows nothing of it but that its
 * cursor goes out. Memory is left as it is, and forgotten.
 */
void controller_start(struct controller *controller, uint8_t function, bool on);

/* Any instruction but a function set. */
void controller_execute(struct controller *controller, uint8_t instruction);

void controller_write(struct controller *controller, uint8_t data);
void controller_read(struct controller *controller, uint8_t *data, size_t size);
uint8_t controller_status(struct controller *controller);

/* These send nothing if it is so already. */
void controller_set_entry(struct controller *controller, uint8_t entry);
void controller_set_control(struct controller *controller, uint8_t control);
void controller_hide_cursor(struct controller *controller);

/* Whether setting this address would make the controller unverifiable where a detour would not. */
bool controller_avoids(const struct controller *controller, place_t place);

/* Moves the address counter. */
void controller_seek(struct controller *controller, place_t place);

/*
 * Finds out, harmlessly, whether a controller that has just started can be read, and sets
 * `readable`. Returns whether it answered at all, rightly or not, in one of the `tries`.
 */
bool controller_probe(struct controller *controller, unsigned int tries);

/* Whether a readable controller is still in step. If not, it needs controller_start(). */
bool controller_verify(struct controller *controller);

/* Takes the address counter back to `place` if that can spare the next write a detour. */
void controller_keep_place(struct controller *controller, place_t place);

#endif
