/* SPDX-License-Identifier: MIT */
/* --sync: answers once the glass is up to date. */
#ifndef LCDD_COMMAND_SYNC_H
#define LCDD_COMMAND_SYNC_H

#include "lcdd/command/session.h"

/* Returns as a handler does, and warns if the client's screen of that name is not on show. */
int sync_with_glass(struct session *session, const char *screen);

#endif
