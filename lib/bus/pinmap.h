/* SPDX-License-Identifier: MIT */
/* Works out how a PCF8574 backpack is wired, for `pinmap = auto`. */
#ifndef LIB_BUS_PINMAP_H
#define LIB_BUS_PINMAP_H

#include "lib/bus/expander.h"

/* Sets the bus's pinmap and wiring, or its error. The controller may be left with half a byte. */
void pinmap_detect(struct expander *chip);

/*
 * Two boards differ only in their backlight, which tells them apart only while its pin is high.
 * Looks whether a backpack taken for the common one is the other, and returns true if it was.
 */
bool pinmap_correct_polarity(struct expander *chip);

#endif
