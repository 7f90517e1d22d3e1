/* SPDX-License-Identifier: MIT */
/* Where the panel is and which product it is, from a scan and the user. It sends nothing. */
#ifndef LCDD_SETUP_LOCATE_H
#define LCDD_SETUP_LOCATE_H

#include "lcdd/setup/trial.h"

/* Sets bus, address and perhaps board, and returns once the user allows writing there. */
void locate_panel(struct trial *trial);

#endif
