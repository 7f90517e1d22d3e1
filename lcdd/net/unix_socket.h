/* SPDX-License-Identifier: MIT */
/* The listening UNIX socket, where systemd has not made it. */
#ifndef LCDD_NET_UNIX_SOCKET_H
#define LCDD_NET_UNIX_SOCKET_H

#include <stdbool.h>

#include "common/base/failure.h"

/* The path to use when none is configured, to be freed. lcdctl looks in the same places. */
char *unix_socket_default(bool simulated);

/*
 * Listens at `path`, for the owner and group only. It replaces a stale socket, but no other file.
 * Returns the descriptor or a negative errno.
 */
int unix_socket_listen(const char *path, struct failure *failure);

#endif
