/* SPDX-License-Identifier: MIT */
/* LCDproc's client protocol, served over TCP onto one display's screens. */
#ifndef LCDD_LCDPROC_LCDPROC_H
#define LCDD_LCDPROC_LCDPROC_H

#include <stdint.h>

#include "common/base/failure.h"
#include "lcdd/os/loop.h"
#include "lcdd/screen/screens.h"

struct lcdproc;

/* `host` is a numeric address. NULL if it cannot listen there. */
struct lcdproc *lcdproc_new(struct loop *loop, struct screens *screens, const char *host,
			    uint16_t port, struct failure *failure);

/* Drops its clients and removes their screens. Accepts NULL. */
void lcdproc_free(struct lcdproc *lcdproc);

#endif
