/* SPDX-License-Identifier: MIT */
/* The protocol of the UNIX socket: from a line to its handler. */
#ifndef LCDD_COMMAND_DISPATCH_H
#define LCDD_COMMAND_DISPATCH_H

#include "lcdd/net/server.h"

/* The server's data is a struct session_context. */
extern const struct server_protocol command_protocol;

#endif
