/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/route.h"

#include <string.h>
#include <sys/socket.h>

#include "common/base/macros.h"
#include "lcdd/readings/netlink.h"

#define COST_NO_CARRIER (UINT64_C(1) << 32) /* more than any metric */

struct route_search {
	struct route best;
	uint64_t cost;
};

static void copy_address(struct netlink_bytes payload, uint8_t address[ADDRESS_MAX_BYTES])
{
	netlink_copy(payload, address, MIN(payload.size, ADDRESS_MAX_BYTES));
}

static void offer(struct route_search *search, const struct route *route, uint32_t metric,
		  unsigned int flags)
{
	uint64_t cost = metric + (flags & RTNH_F_LINKDOWN ? COST_NO_CARRIER : 0);

	if (route->interface && !(flags & RTNH_F_DEAD) && cost < search->cost)
		*search = (struct route_search){ *route, cost };
}

static void offer_paths(struct route_search *search, struct route route, uint32_t metric,
			struct netlink_bytes paths)
{
	struct rtnexthop hop;

	for (size_t at = 0; at + sizeof(hop) <= paths.size; at += RTNH_ALIGN(hop.rtnh_len)) {
		memcpy(&hop, paths.data + at, sizeof(hop));
		if (hop.rtnh_len < sizeof(hop) || hop.rtnh_len > paths.size - at)
			return;
		route.interface = (unsigned int)hop.rtnh_ifindex;
		copy_address(netlink_find((struct netlink_bytes){ paths.data + at, hop.rtnh_len },
					  sizeof(hop), RTA_GATEWAY),
			     route.gateway);
		offer(search, &route, metric, hop.rtnh_flags);
	}
}

static void visit_route(void *data, struct netlink_bytes body)
{
	const struct rtmsg *header = (const void *)body.data;
	const size_t skip = sizeof(*header);
	struct route route = { 0 };
	uint32_t metric = 0;

	if (header->rtm_dst_len || header->rtm_table != RT_TABLE_MAIN ||
	    header->rtm_type != RTN_UNICAST)
		return;
	netlink_copy(netlink_find(body, skip, RTA_PRIORITY), &metric, sizeof(metric));
	netlink_copy(netlink_find(body, skip, RTA_OIF), &route.interface, sizeof(route.interface));
	copy_address(netlink_find(body, skip, RTA_PREFSRC), route.source);
	copy_address(netlink_find(body, skip, RTA_GATEWAY), route.gateway);
	offer(data, &route, metric, header->rtm_flags);
	offer_paths(data, route, metric, netlink_find(body, skip, RTA_MULTIPATH));
}

int route_find_default(uint8_t family, struct route *route)
{
	struct route_search search = { .cost = UINT64_MAX };
	int status = netlink_dump(RTM_GETROUTE, family, visit_route, &search);

	*route = search.best;
	if (status < 0 || route->interface)
		return status;
	status = netlink_dump(RTM_GETROUTE, family == AF_INET ? AF_INET6 : AF_INET, visit_route,
			      &search);
	route->interface = search.best.interface;
	return status;
}
