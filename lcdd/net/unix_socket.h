/* SPDX-License-Identifier: MIT */
/* The listening UNIX socket, where systemd has not made it. */
#ifndef LCDD_NET_UNIX_SOCKET_H
#define LCDD_NET_UNIX_SOCKET_H

#include <stdbool.h>

#include "common/base/failure.h"

/* Where to listen when nothing says, to be freed. lcdctl looks in the same places. */
char *unix_socket_default(bool simulated);

/*
 * Listens at `path`, for the owner and group only, in place of a stale socket but of nothing else.
 * Returns the descriptor or a negative errno.
 */
int unix_socket_listen(const char *path, struct failure *failure);

#endif
