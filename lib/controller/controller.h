/* SPDX-License-Identifier: MIT */
/*
 * One controller of the HD44780 class, and a shadow of what it holds. Errors stick in the bus;
 * after one, the shadow means nothing until controller_start().
 */
#ifndef LIB_CONTROLLER_CONTROLLER_H
#define LIB_CONTROLLER_CONTROLLER_H

#include "lib/controller/ops.h"

const struct controller_ops *controller_ops_for(const struct settings *settings);

/* Touches no hardware, and borrows the bus. Returns NULL if memory is short. */
struct controller *controller_new(const struct controller_ops *ops, struct bus *bus,
				  unsigned int index);
void controller_free(struct controller *controller);

/* Call it on each controller of a bus that has just connected, before starting any of them. */
void controller_settle(struct controller *controller);

/*
 * Initialises by instruction, from any state. A healthy panel shows nothing of it but that its
 * cursor goes out. Memory is left as it is, and forgotten.
 */
void controller_start(struct controller *controller, uint8_t function, bool on);

/* Sends a changed contrast or `level`, unless controller_start() is yet to do so. */
void controller_adjust(struct controller *controller);

/* Any instruction but a function set. */
void controller_execute(struct controller *controller, uint8_t instruction);

void controller_write(struct controller *controller, uint8_t data);

/* Only for a controller that is `readable`. */
void controller_read(struct controller *controller, uint8_t *data, size_t size);
uint8_t controller_status(struct controller *controller);

/* These send nothing if it is so already. */
void controller_set_entry(struct controller *controller, uint8_t entry);
void controller_set_control(struct controller *controller, uint8_t control);
void controller_hide_cursor(struct controller *controller);

/* Whether controller_seek() would reach this address by way of the one before it. */
bool controller_takes_detour(const struct controller *controller, ram_address_t address);

/* Moves the address counter. */
void controller_seek(struct controller *controller, ram_address_t address);

/* Whether the controller, its wiring and the settings allow reads to be tried. */
bool controller_may_read(const struct controller *controller);

/*
 * Finds out, harmlessly, whether a controller that has just started can be read, and sets
 * `readable`. Returns whether it answered at all, rightly or not, in one of the `tries`.
 */
bool controller_probe(struct controller *controller, unsigned int tries);

/*
 * These return false if the controller proves faulty, and so needs controller_start(). They may
 * move the address counter and hide the cursor.
 *
 * The first is for a readable controller, and finds out whether it is still in step. The others
 * are the two halves of a refresh: the settings, and then home, which alone undoes a shift. Where
 * reads cannot vouch for the mode, the last initialises instead. Memory in doubt is expired.
 */
bool controller_verify(struct controller *controller);
bool controller_renew_settings(struct controller *controller);
bool controller_renew_home(struct controller *controller);

/* Marks every byte of memory as due to be written again. */
void controller_expire(struct controller *controller);

#endif
