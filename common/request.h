/* SPDX-License-Identifier: MIT */
/* The commands and their options, which lcdctl's arguments and the protocol share. */
#ifndef COMMON_REQUEST_H
#define COMMON_REQUEST_H

#include <stdbool.h>
#include <stddef.h>

#include "common/clock.h"
#include "common/failure.h"
#include "common/protocol.h"

enum command {
	COMMAND_SHOW,
	COMMAND_TAIL, /* on the socket, the operands are lines to append */
	COMMAND_CLEAR,
	COMMAND_LIST,
	COMMAND_NEXT,
	COMMAND_SET,
	COMMAND_UNSET,
	COMMAND_GLYPH_DEFINE,
	COMMAND_GLYPH_LIST,
	COMMAND_GLYPH_SHOW,
	COMMAND_GLYPH_DELETE,
	COMMAND_BACKLIGHT,
	COMMAND_DISPLAY,
	COMMAND_STATUS,
	COMMAND_DUMP,
	COMMAND_WATCH,
	COMMAND_SCREENSHOT, /* on the socket, it has no operand */
	COMMAND_SELFTEST,
	COMMAND_EVENTS,
	COMMAND_RELOAD,
	COMMAND_VERSION,
	COMMAND_COUNT,
};

/* Paths, --socket and --help exist only on the command line. */
enum request_origin {
	FROM_COMMAND_LINE,
	FROM_SOCKET,
};

/* Strings point into the words. An option that was not given is zero, false or NULL. */
struct request {
	enum command command;
	const char *display;
	const char *screen;
	unsigned int row; /* from 1 */
	bool has_priority;
	enum priority priority;
	msec_t ttl;
	msec_t duration;
	enum align align;
	enum overflow overflow;
	unsigned int cursor_row; /* from 1 */
	unsigned int cursor_column;
	bool cursor_block;
	bool format;
	bool flash;
	bool sync;
	bool all;
	bool json;
	size_t operand_count;
	char **operands;
};

/*
 * Reads the words, which it reorders, and checks the options' values and the number of operands.
 * Returns 0 or an exit code.
 */
int request_parse(char **words, size_t count, enum request_origin origin, struct request *request,
		  struct failure *failure);

#endif
