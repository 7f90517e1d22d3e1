/* SPDX-License-Identifier: MIT */
/* The limits on the items of `choose`, which both ends of the socket check. */
#ifndef COMMON_PROTOCOL_CHOICES_H
#define COMMON_PROTOCOL_CHOICES_H

#include "common/protocol/request.h"

#define MAX_CHOICES 256

/* Returns 0 or an exit code. */
int choices_check(const struct request *request, struct failure *failure);

#endif
