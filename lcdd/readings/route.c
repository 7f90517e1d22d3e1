/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/route.h"

#include <linux/nexthop.h>
#include <string.h>

#include "common/base/macros.h"

#define COST_NO_CARRIER (UINT64_C(1) << 40) /* more than any metric and preference */

struct route_search {
	struct route best;
	uint64_t cost;
};

/* Follows a route's nexthop object, for a kernel with nexthop_compat_mode off. */
struct nexthop_search {
	uint32_t id;
	uint32_t first_member; /* if it is a group */
	struct route *route;
};

static void copy_address(struct netlink_bytes payload, uint8_t address[ADDRESS_MAX_BYTES])
{
	netlink_copy(payload, address, MIN(payload.size, ADDRESS_MAX_BYTES));
}

static void offer(struct route_search *search, const struct route *route, uint64_t cost,
		  unsigned int flags)
{
	cost += flags & RTNH_F_LINKDOWN ? COST_NO_CARRIER : 0;
	if (route->interface && !(flags & RTNH_F_DEAD) && cost < search->cost)
		*search = (struct route_search){ *route, cost };
}

static void offer_paths(struct route_search *search, struct route route, uint64_t cost,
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
		offer(search, &route, cost, hop.rtnh_flags);
	}
}

static void visit_nexthop(void *data, struct netlink_bytes body)
{
	const size_t skip = sizeof(struct nhmsg);
	struct netlink_bytes group = netlink_find(body, skip, NHA_GROUP);
	struct nexthop_search *search = data;
	struct route *route = search->route;
	uint32_t id = 0;

	if (!netlink_copy(netlink_find(body, skip, NHA_ID), &id, sizeof(id)) || id != search->id)
		return;
	if (group.size >= sizeof(struct nexthop_grp)) /* which starts with the id */
		memcpy(&search->first_member, group.data, sizeof(id));
	netlink_copy(netlink_find(body, skip, NHA_OIF), &route->interface,
		     sizeof(route->interface));
	copy_address(netlink_find(body, skip, NHA_GATEWAY), route->gateway);
}

/* The kernel removes a nexthop whose link goes down, so any member of a group will do. */
static void follow_nexthop(uint32_t id, struct route *route)
{
	struct nexthop_search search = { .id = id, .route = route };

	netlink_dump(RTM_GETNEXTHOP, AF_UNSPEC, visit_nexthop, &search);
	search.id = search.first_member;
	if (search.id)
		netlink_dump(RTM_GETNEXTHOP, AF_UNSPEC, visit_nexthop, &search);
}

/* The metric, and within one metric IPv6's preference: high is 1, medium 0 and low 3 (RFC 4191). */
static uint64_t cost_of(struct netlink_bytes body)
{
	uint32_t metric = 0;
	uint8_t preference = 0;

	netlink_copy(netlink_find(body, sizeof(struct rtmsg), RTA_PRIORITY), &metric,
		     sizeof(metric));
	netlink_copy(netlink_find(body, sizeof(struct rtmsg), RTA_PREF), &preference,
		     sizeof(preference));
	return (uint64_t)metric * 4 + ((preference & 3U) ^ 1U);
}

static void visit_route(void *data, struct netlink_bytes body)
{
	const struct rtmsg *header = (const void *)body.data;
	const size_t skip = sizeof(*header);
	struct netlink_bytes paths = netlink_find(body, skip, RTA_MULTIPATH);
	struct route route = { 0 };
	uint32_t nexthop;

	if (header->rtm_dst_len || header->rtm_table != RT_TABLE_MAIN ||
	    header->rtm_type != RTN_UNICAST)
		return;
	netlink_copy(netlink_find(body, skip, RTA_OIF), &route.interface, sizeof(route.interface));
	copy_address(netlink_find(body, skip, RTA_PREFSRC), route.source);
	copy_address(netlink_find(body, skip, RTA_GATEWAY), route.gateway);
	if (!route.interface && !paths.size &&
	    netlink_copy(netlink_find(body, skip, RTA_NH_ID), &nexthop, sizeof(nexthop)))
		follow_nexthop(nexthop, &route);
	offer(data, &route, cost_of(body), header->rtm_flags);
	offer_paths(data, route, cost_of(body), paths);
}

int route_find_default(uint8_t family, struct route *route)
{
	struct route_search search = { .cost = UINT64_MAX };
	int status = netlink_dump(RTM_GETROUTE, family, visit_route, &search);

	*route = search.best;
	if (status < 0 || route->interface)
		return status;
	status = netlink_dump(RTM_GETROUTE, other_family(family), visit_route, &search);
	route->interface = search.best.interface;
	return status;
}
