/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/interfaces.h"

#include <errno.h>
#include <fnmatch.h>
#include <net/if.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/base/suggest.h"
#include "common/program/alloc.h"

struct name_search {
	const char *name;
	unsigned int index;
	struct suggestion suggestion;
	char nearest[MAX_INTERFACE_NAME_BYTES + 1];
};

struct link_list {
	unsigned int *indexes;
	size_t count;
};

struct only_search {
	struct link_list running;
	bool needs_global;
	unsigned int index;
	bool several;
};

bool interface_read_address(struct netlink_bytes body, struct interface_address *address)
{
	const struct ifaddrmsg *header = (const void *)body.data;
	const size_t skip = sizeof(*header);
	bool ipv4 = header->ifa_family == AF_INET;
	size_t size = ipv4 ? sizeof(struct in_addr) : ADDRESS_MAX_BYTES;

	*address = (struct interface_address){ header, .label = netlink_text(netlink_find(
							       body, skip, IFA_LABEL)) };
	/* On a point-to-point link, IFA_ADDRESS is the other end's. */
	if (!netlink_copy(netlink_find(body, skip, IFA_LOCAL), address->bytes, size) &&
	    !netlink_copy(netlink_find(body, skip, IFA_ADDRESS), address->bytes, size))
		return false;
	/* The kernel gives 169.254.0.0/16 the global scope, unless whoever adds it says otherwise.
	 */
	address->is_global = header->ifa_scope == RT_SCOPE_UNIVERSE &&
			     !(ipv4 && address->bytes[0] == 169 && address->bytes[1] == 254);
	return !(header->ifa_flags & (IFA_F_TENTATIVE | IFA_F_DADFAILED));
}

static void offer_name(struct name_search *search, const char *name, unsigned int index)
{
	size_t length = strlen(name);

	if (strcmp(name, search->name) == 0 ||
	    (!search->index && strncmp(name, search->name, length) == 0 &&
	     search->name[length] == '@'))
		search->index = index;
	suggestion_offer(&search->suggestion, name);
	if (search->suggestion.best == name) {
		snprintf(search->nearest, sizeof(search->nearest), "%s", name);
		search->suggestion.best = search->nearest;
	}
}

static void visit_link_names(void *data, struct netlink_bytes body)
{
	const struct ifinfomsg *header = (const void *)body.data;
	struct netlink_bytes others = netlink_find(body, sizeof(*header), IFLA_PROP_LIST), name;
	unsigned int index = (unsigned int)header->ifi_index;

	offer_name(data, netlink_text(netlink_find(body, sizeof(*header), IFLA_IFNAME)), index);
	while ((name = netlink_take(&others, IFLA_ALT_IFNAME)).data)
		offer_name(data, netlink_text(name), index);
}

static void visit_label(void *data, struct netlink_bytes body)
{
	struct interface_address address;

	if (interface_read_address(body, &address))
		offer_name(data, address.label, address.header->ifa_index);
}

int interface_find(const char *name, unsigned int *index, struct failure *failure)
{
	struct name_search search = { name, .suggestion = { .word = name } };

	if (netlink_dump(RTM_GETLINK, AF_UNSPEC, visit_link_names, &search) < 0 ||
	    (!search.index && netlink_dump(RTM_GETADDR, AF_INET, visit_label, &search) < 0))
		return fail(failure, -EIO, "the kernel does not list its interfaces");
	*index = search.index;
	if (search.index)
		return 0;
	failure_set(failure, "there is no interface '%s'", name);
	if (search.suggestion.best)
		failure_set(failure, "%s; did you mean '%s'?", failure->text, search.nearest);
	return -ENODEV;
}

/* These lead only to the host's own containers and virtual machines. */
static bool is_for_guests(const char *name)
{
	static const char *const patterns[] = { "docker*", "br-????????????", "podman*", "cni*",
						"virbr*",  "lx[cd]br*",	      "incusbr*" };

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
		if (fnmatch(patterns[i], name, 0) == 0)
			return true;
	}
	return false;
}

static void visit_link_state(void *data, struct netlink_bytes body)
{
	const struct ifinfomsg *header = (const void *)body.data;
	struct link_list *running = data;

	if ((header->ifi_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING ||
	    is_for_guests(netlink_text(netlink_find(body, sizeof(*header), IFLA_IFNAME))))
		return;
	running->indexes =
		xreallocarray(running->indexes, running->count + 1, sizeof(*running->indexes));
	running->indexes[running->count++] = (unsigned int)header->ifi_index;
}

static void visit_candidate(void *data, struct netlink_bytes body)
{
	struct only_search *search = data;
	struct interface_address address;

	if (!interface_read_address(body, &address) || (search->needs_global && !address.is_global))
		return;
	for (size_t i = 0; i < search->running.count; i++) {
		if (search->running.indexes[i] == address.header->ifa_index) {
			search->several |=
				search->index && search->index != address.header->ifa_index;
			search->index = address.header->ifa_index;
		}
	}
}

int interface_find_only(uint8_t family, unsigned int *index)
{
	/* A global address of the family, or else of the other, or else a link-local one. */
	const uint8_t families[] = { family, other_family(family), family };
	struct only_search search = { 0 };
	int status = netlink_dump(RTM_GETLINK, AF_UNSPEC, visit_link_state, &search.running);

	for (size_t i = 0; i < ARRAY_SIZE(families) && status == 0 && !search.index; i++) {
		search.needs_global = i + 1 < ARRAY_SIZE(families);
		status = netlink_dump(RTM_GETADDR, families[i], visit_candidate, &search);
	}
	free(search.running.indexes);
	*index = search.several ? 0 : search.index;
	return status;
}
