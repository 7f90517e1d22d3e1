/* SPDX-License-Identifier: MIT */
/* Asking the kernel about routes and addresses, and hearing when they change. */
#ifndef LCDD_READINGS_NETLINK_H
#define LCDD_READINGS_NETLINK_H

#include <linux/rtnetlink.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct netlink_bytes {
	const uint8_t *data;
	size_t size;
};

/* `body` is what follows the message's header, and is at least as big as a request's. */
typedef void netlink_visit_fn(void *data, struct netlink_bytes body);

/* Visits every route (RTM_GETROUTE) or address (RTM_GETADDR). Returns 0, or -1 with errno. */
int netlink_dump(uint16_t type, uint8_t family, netlink_visit_fn *visit, void *data);

/* The payload of one of the attributes after `header_size` bytes. Empty if there is none. */
struct netlink_bytes netlink_find(struct netlink_bytes body, size_t header_size, uint16_t type);

/* Copies a payload if it is there and has this very size. */
bool netlink_copy(struct netlink_bytes payload, void *value, size_t size);

/* A non-blocking socket that becomes readable when the network changes, or -1. */
int netlink_subscribe(void);

/* Reads what is waiting, and says whether a link, an address or a default route changed. */
bool netlink_changed(int fd);

#endif
