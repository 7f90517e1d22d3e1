/* SPDX-License-Identifier: MIT */
/* `address = auto` on an expander. It only reads. */
#ifndef LIB_BUS_SEARCH_H
#define LIB_BUS_SEARCH_H

#include "lib/bus/link.h"

/*
 * Opens the address that reads most like the panel's, and sets the bus's address and the link's
 * `unconfirmed` and `found`. -ENODEV if it cannot tell.
 */
int search_address(struct link *link);

/*
 * The unconfirmed chip has turned out to be something else, for the reason in the bus's failure.
 * Closes it, and passes over it for as long as it goes on answering.
 */
void search_reject(struct link *link);

#endif
