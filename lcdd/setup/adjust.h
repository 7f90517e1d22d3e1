/* SPDX-License-Identifier: MIT */
/* The keys that only someone who looks at the panel can settle. */
#ifndef LCDD_SETUP_ADJUST_H
#define LCDD_SETUP_ADJUST_H

#include "lcdd/setup/trial.h"

/* In this order. The first finds the pin map, the light's polarity and the contrast. */
void adjust_until_legible(struct trial *trial);
void adjust_size(struct trial *trial);
void adjust_rom(struct trial *trial);

#endif
