/* SPDX-License-Identifier: MIT */
/* The default route. */
#ifndef LCDD_READINGS_ROUTE_H
#define LCDD_READINGS_ROUTE_H

#include "lcdd/readings/netlink.h"

/* An address that the route does not give is all zeros. */
struct route {
	unsigned int interface; /* 0 if there is no default route */
	uint8_t source[ADDRESS_MAX_BYTES];
	uint8_t gateway[ADDRESS_MAX_BYTES];
};

/*
 * Finds the best default route of AF_INET or AF_INET6, or failing that only the interface of the
 * other family's. Returns 0, or -1 with errno.
 */
int route_find_default(uint8_t family, struct route *route);

#endif
