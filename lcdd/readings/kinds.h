/* SPDX-License-Identifier: MIT */
/* How each kind of reading is taken. */
#ifndef LCDD_READINGS_KINDS_H
#define LCDD_READINGS_KINDS_H

#include "lcdd/readings/notices.h"
#include "lcdd/readings/probe.h"
#include "lcdd/readings/readings.h"

struct method {
	probe_fn *probe;
	msec_t interval;
	enum topic topic; /* while notices of it come, they replace the interval */
	bool can_hang;
	bool takes_path;
	bool needs_interface; /* from a READING_INTERFACE with the same argument */
};

const struct method *method_of(enum reading_kind kind);

#endif
