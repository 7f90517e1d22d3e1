/* SPDX-License-Identifier: MIT */
/* The kernel's notifications of change, which make polling unnecessary. */
#ifndef LCDD_READINGS_NOTICES_H
#define LCDD_READINGS_NOTICES_H

#include <stdbool.h>

#include "lcdd/os/loop.h"

enum topic {
	TOPIC_NONE,
	TOPIC_HOSTNAME,
	TOPIC_NETWORK,
	TOPIC_COUNT,
};

struct notices;

typedef void notice_fn(void *data, enum topic topic);

struct notices *notices_new(struct loop *loop, notice_fn *heard, void *data);
void notices_free(struct notices *notices);

/* Starts listening, unless it does already. False means that no notice will come. */
bool notices_listen(struct notices *notices, enum topic topic);
void notices_stop(struct notices *notices, enum topic topic);

#endif
