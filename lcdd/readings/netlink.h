/* SPDX-License-Identifier: MIT */
/* Asking the kernel about links, routes and addresses, and hearing when they change. */
#ifndef LCDD_READINGS_NETLINK_H
#define LCDD_READINGS_NETLINK_H

#include <linux/rtnetlink.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/socket.h>

#define ADDRESS_MAX_BYTES 16

static inline uint8_t other_family(uint8_t family)
{
	return family == AF_INET ? AF_INET6 : AF_INET;
}

struct netlink_bytes {
	const uint8_t *data;
	size_t size;
};

/* `body` is what follows the message's header, and is at least as big as a request's. */
typedef void netlink_visit_fn(void *data, struct netlink_bytes body);

/* Takes RTM_GETLINK, RTM_GETADDR, RTM_GETROUTE or RTM_GETNEXTHOP. Returns 0, or -1 with errno. */
int netlink_dump(uint16_t type, uint8_t family, netlink_visit_fn *visit, void *data);

/* The payload of one of the attributes after `header_size` bytes. Empty if there is none. */
struct netlink_bytes netlink_find(struct netlink_bytes body, size_t header_size, uint16_t type);

/* Takes attributes off `rest` up to the next of this type, and gives its payload, or none. */
struct netlink_bytes netlink_take(struct netlink_bytes *rest, uint16_t type);

/* A payload as a string, or "". */
const char *netlink_text(struct netlink_bytes payload);

/* Copies a payload if it is there and has this very size. */
bool netlink_copy(struct netlink_bytes payload, void *value, size_t size);

/* A non-blocking socket that becomes readable when the network changes, or -1. */
int netlink_subscribe(void);

/* Reads what is waiting, and says whether anything changed but a route that is not a default. */
bool netlink_changed(int fd);

#endif
