/* SPDX-License-Identifier: MIT */
/* What a server needs of its connections. Everyone else uses server.h. */
#ifndef LCDD_NET_CONNECTION_H
#define LCDD_NET_CONNECTION_H

#include "lcdd/net/server.h"
#include "lcdd/net/turns.h"

typedef void connection_gone_fn(void *owner, struct connection *connection);

/* Takes over `fd`. `gone` is called when the connection has ended, and must free it. */
struct connection *connection_new(struct loop *loop, struct turns *turns, int fd,
				  const struct server_protocol *protocol, void *data,
				  connection_gone_fn *gone, void *owner);
void connection_free(struct connection *connection);

#endif
