/* SPDX-License-Identifier: MIT */
/* The running daemon: starts its parts in order, reloads them, and stops them. */
#ifndef LCDD_DAEMON_H
#define LCDD_DAEMON_H

#include "lcdd/config/config.h"

/*
 * Takes over the config and the listening socket, and returns when it is told to stop.
 * `socket_path` is the file to remove then, or NULL.
 */
void daemon_run(const struct config_source *source, struct config *config, int socket_fd,
		const char *socket_path);

#endif
