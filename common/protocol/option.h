/* SPDX-License-Identifier: MIT */
/* The values of a request's options. Only request.c needs this. */
#ifndef COMMON_PROTOCOL_OPTION_H
#define COMMON_PROTOCOL_OPTION_H

#include "common/protocol/request.h"

/* Checks the value, which is "" for a flag, and stores it. Returns 0 or EX_USAGE. */
int option_store(struct request *request, enum option_id option, const char *value,
		 struct failure *failure);

#endif
