/* SPDX-License-Identifier: MIT */
/* Which network interface a template means. */
#ifndef LCDD_READINGS_INTERFACES_H
#define LCDD_READINGS_INTERFACES_H

#include "common/base/failure.h"
#include "lcdd/readings/netlink.h"

#define MAX_INTERFACE_NAME_BYTES 127 /* of an alternative name */

/*
 * Finds it by any name that ip(8) shows: its own, an alternative one, an address's label such as
 * eth0:1, or eth0.5@eth0. Returns 0, -ENODEV with a failure, or another negative errno.
 */
int interface_find(const char *name, unsigned int *index, struct failure *failure);

/*
 * Finds the only interface that is running and has an address by which others may reach it, or
 * gives index 0. Returns 0, or -1 with errno.
 */
int interface_find_only(uint8_t family, unsigned int *index);

/* An address from a dump of RTM_GETADDR. */
struct interface_address {
	const struct ifaddrmsg *header;
	uint8_t bytes[ADDRESS_MAX_BYTES];
	const char *label; /* "" in IPv6 */
	bool is_global;
};

/* False if the address cannot be used. */
bool interface_read_address(struct netlink_bytes body, struct interface_address *address);

#endif
