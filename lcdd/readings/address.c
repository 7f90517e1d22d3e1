/* SPDX-License-Identifier: MIT */
/* The address by which others reach this host, and its interface. */
#include <arpa/inet.h>
#include <limits.h>
#include <string.h>

#include "common/program/alloc.h"
#include "lcdd/readings/interfaces.h"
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
	FLAW_OTHER_LABEL = 1 << 6,
};

struct address_search {
	struct route route;
	const char *label; /* the name that was asked for, or "" */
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

static unsigned int find_flaws(const struct address_search *search,
			       const struct interface_address *address)
{
	const struct ifaddrmsg *header = address->header;
	unsigned int flaws = 0;

	if (!same_prefix(address->bytes, search->route.gateway, header->ifa_prefixlen))
		flaws |= FLAW_OTHER_SUBNET;
	if (header->ifa_family == AF_INET6 && (address->bytes[0] & 0xfe) == 0xfc)
		flaws |= FLAW_PRIVATE;
	if (header->ifa_flags & IFA_F_SECONDARY) /* in IPv6, this bit means temporary */
		flaws |= FLAW_SECONDARY;
	if (header->ifa_flags & IFA_F_DEPRECATED)
		flaws |= FLAW_DEPRECATED;
	if (!address->is_global)
		flaws |= FLAW_NOT_GLOBAL;
	if (memcmp(address->bytes, search->route.source, ADDRESS_MAX_BYTES) != 0)
		flaws |= FLAW_NOT_THE_SOURCE;
	if (strcmp(address->label, search->label) != 0)
		flaws |= FLAW_OTHER_LABEL;
	return flaws;
}

static void visit_address(void *data, struct netlink_bytes body)
{
	struct address_search *search = data;
	struct interface_address address;
	unsigned int flaws;

	if (!interface_read_address(body, &address))
		return;
	flaws = find_flaws(search, &address);
	/* A router's source address is often on another interface, such as the loopback. */
	if (address.header->ifa_index != search->route.interface &&
	    (*search->label || (flaws & FLAW_NOT_THE_SOURCE)))
		return;
	if (flaws < search->flaws) {
		search->flaws = flaws;
		memcpy(search->best, address.bytes, sizeof(address.bytes));
	}
}

/* The interface that the argument means, with the default route if that goes through it. */
static int find_route(struct probe *probe, uint8_t family, struct route *route)
{
	unsigned int named = 0;
	int status =
		*probe->argument ? interface_find(probe->argument, &named, &probe->failure) : 0;

	if (status < 0)
		return status;
	if (route_find_default(family, route) < 0)
		return probe_fail(probe, "netlink");
	if (named && named != route->interface)
		*route = (struct route){ .interface = named };
	if (!route->interface && interface_find_only(family, &route->interface) < 0)
		return probe_fail(probe, "netlink");
	return 0;
}

/* Having no address is not a failure: it is no mistake of the user's. */
static int read_address(struct probe *probe, uint8_t family)
{
	struct address_search search = { .label = probe->argument, .flaws = UINT_MAX };
	int status = find_route(probe, family, &search.route);
	char text[INET6_ADDRSTRLEN];

	if (status < 0)
		return status;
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

int probe_interface(struct probe *probe)
{
	struct route route = { 0 };
	int status = *probe->argument
			     ? interface_find(probe->argument, &route.interface, &probe->failure)
			     : find_route(probe, AF_INET, &route);
	char name[IF_NAMESIZE];

	if (status < 0 || !route.interface)
		return status;
	if (!if_indextoname(route.interface, name))
		return probe_fail(probe, "the interface's name");
	probe->sample.text = xstrdup(name);
	return 0;
}
