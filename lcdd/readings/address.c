/* SPDX-License-Identifier: MIT */
/* The address by which others reach this host, and its interface. */
#include <arpa/inet.h>
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "common/program/alloc.h"
#include "lcdd/readings/netlink.h"
#include "lcdd/readings/probe.h"
#include "lcdd/readings/route.h"

/* What counts against an address. Each outweighs all those before it. */
enum flaw {
	FLAW_OTHER_SUBNET = 1 << 0,
	FLAW_PRIVATE = 1 << 1, /* fc00::/7 */
	FLAW_SECONDARY = 1 << 2,
	FLAW_DEPRECATED = 1 << 3,
	FLAW_NOT_GLOBAL = 1 << 4,
	FLAW_NOT_THE_SOURCE = 1 << 5,
};

struct address_search {
	struct route route;
	unsigned int flaws;
	uint8_t best[ADDRESS_MAX_BYTES];
};

static bool same_prefix(const uint8_t *a, const uint8_t *b, unsigned int bits)
{
	for (unsigned int i = 0; i < bits && i < ADDRESS_MAX_BYTES * 8; i++) {
		if ((a[i / 8] ^ b[i / 8]) & (0x80 >> i % 8))
			return false;
	}
	return true;
}

static unsigned int find_flaws(const struct route *route, const struct ifaddrmsg *header,
			       const uint8_t address[ADDRESS_MAX_BYTES])
{
	unsigned int flaws = 0;

	if (!same_prefix(address, route->gateway, header->ifa_prefixlen))
		flaws |= FLAW_OTHER_SUBNET;
	if (header->ifa_family == AF_INET6 && (address[0] & 0xfe) == 0xfc)
		flaws |= FLAW_PRIVATE;
	if (header->ifa_flags & IFA_F_SECONDARY) /* in IPv6, this bit means temporary */
		flaws |= FLAW_SECONDARY;
	if (header->ifa_flags & IFA_F_DEPRECATED)
		flaws |= FLAW_DEPRECATED;
	if (header->ifa_scope != RT_SCOPE_UNIVERSE)
		flaws |= FLAW_NOT_GLOBAL;
	if (memcmp(address, route->source, ADDRESS_MAX_BYTES) != 0)
		flaws |= FLAW_NOT_THE_SOURCE;
	return flaws;
}

static void visit_address(void *data, struct netlink_bytes body)
{
	const struct ifaddrmsg *header = (const void *)body.data;
	size_t size = header->ifa_family == AF_INET ? sizeof(struct in_addr) : ADDRESS_MAX_BYTES;
	uint8_t address[ADDRESS_MAX_BYTES] = { 0 };
	struct address_search *search = data;
	unsigned int flaws;

	/* On a point-to-point link, IFA_ADDRESS is the other end's. */
	if (!netlink_copy(netlink_find(body, sizeof(*header), IFA_LOCAL), address, size) &&
	    !netlink_copy(netlink_find(body, sizeof(*header), IFA_ADDRESS), address, size))
		return;
	flaws = find_flaws(&search->route, header, address);
	/* A router's source address is often on another interface, such as the loopback. */
	if (header->ifa_index != search->route.interface && (flaws & FLAW_NOT_THE_SOURCE))
		return;
	if (flaws < search->flaws && !(header->ifa_flags & (IFA_F_TENTATIVE | IFA_F_DADFAILED))) {
		search->flaws = flaws;
		memcpy(search->best, address, sizeof(address));
	}
}

/* Having no address is not a failure, which would be polled: netlink announces a new one. */
static int read_address(struct probe *probe, uint8_t family)
{
	struct address_search search = { .flaws = UINT_MAX };
	char text[INET6_ADDRSTRLEN];

	if (*probe->argument) {
		search.route.interface = if_nametoindex(probe->argument);
		if (!search.route.interface && errno != ENODEV)
			return probe_fail(probe, probe->argument);
	} else if (route_find_default(family, &search.route) < 0) {
		return probe_fail(probe, "netlink");
	}
	if (netlink_dump(RTM_GETADDR, family, visit_address, &search) < 0)
		return probe_fail(probe, "netlink");
	if (search.flaws != UINT_MAX && inet_ntop(family, search.best, text, sizeof(text)))
		probe->sample.text = xstrdup(text);
	return 0;
}

int probe_ipv4(struct probe *probe)
{
	return read_address(probe, AF_INET);
}

int probe_ipv6(struct probe *probe)
{
	return read_address(probe, AF_INET6);
}

int probe_default_interface(struct probe *probe)
{
	char name[IF_NAMESIZE];
	struct route route;

	if (route_find_default(AF_INET, &route) < 0)
		return probe_fail(probe, "netlink");
	if (!route.interface)
		return 0;
	if (!if_indextoname(route.interface, name))
		return probe_fail(probe, "the default route's interface");
	probe->sample.text = xstrdup(name);
	return 0;
}
