/* SPDX-License-Identifier: MIT */
/* The socket to lcdd. Calls that give an int return 0 or an exit code. */
#ifndef LCDCTL_CONNECTION_H
#define LCDCTL_CONNECTION_H

#include <stdbool.h>

#include "common/program/buffer.h"
#include "common/protocol/request.h"

/* How long lcdd may stay silent before it counts as stuck. */
#define PATIENCE_MS 5000

struct connection {
	int fd; /* -1 while closed */
	const char *socket_option;
	struct buffer path;
	struct buffer received;
	size_t taken; /* how much of `received` has been handed out */
};

enum reply_kind {
	REPLY_DATA,
	REPLY_WARNING,
	REPLY_OK,
};

struct reply {
	enum reply_kind kind;
	const char *text; /* valid until the next read */
};

void connection_init(struct connection *connection, const struct request *request);
void connection_release(struct connection *connection);

/* `patience` is the timeout of connecting, and of each later send. */
int connection_open(struct connection *connection, msec_t patience, struct failure *failure);
void connection_close(struct connection *connection);

int connection_ask(struct connection *connection, const struct request *request,
		   struct failure *failure);

/* Reads the next line of a reply. For an `error` line, it returns that line's code and text. */
int connection_read(struct connection *connection, msec_t patience, struct reply *reply,
		    struct failure *failure);

/* Whether a line has already been received, which poll() on `fd` would not report. */
bool connection_has_line(const struct connection *connection);

/* Says that lcdd has been silent for that long, and yields EX_UNAVAILABLE. */
int connection_stuck(const struct connection *connection, msec_t patience, struct failure *failure);

#endif
