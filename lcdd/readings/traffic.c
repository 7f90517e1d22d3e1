/* SPDX-License-Identifier: MIT */
/* Bytes a second through a network interface. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"
#include "lcdd/readings/numeral.h"
#include "lcdd/readings/probe.h"

enum column {
	COLUMN_RECEIVED = 0,
	COLUMN_SENT = 8,
};

/* Not from /sys, which shows the network namespace of whoever mounted it. */
static int read_counter(struct probe *probe, const char *interface, enum column column,
			uint64_t *bytes)
{
	FILE *file = probe_open(probe, "/proc/net/dev");
	char line[512];
	char *figures = NULL;

	if (!file)
		return -errno;
	while (!figures && fgets(line, sizeof(line), file)) {
		char *rest = line + strspn(line, " ");

		if (strcmp(strsep(&rest, ":"), interface) == 0)
			figures = rest;
	}
	fclose(file);
	if (!figures)
		return fail(&probe->failure, -ENODATA, "no traffic is counted for '%s'", interface);
	for (unsigned int i = 0; i <= column; i++)
		*bytes = strtoull(figures, &figures, 10);
	return 0;
}

static void set_rate(struct probe *probe, uint64_t bytes)
{
	const struct counters *previous = &probe->previous;
	/* A counter that went down was reset, and what it holds has come since. */
	uint64_t added = bytes >= previous->amount ? bytes - previous->amount : bytes;
	char text[NUMERAL_SIZE];

	probe->sample.number = (double)added * 1000 / (double)(probe->now - previous->taken);
	probe->sample.text = xstrdup(numeral_rate(probe->sample.number, ANY_DECIMALS, text));
}

static int read_traffic(struct probe *probe, enum column column)
{
	const char *interface = probe->interface;
	struct counters counters = { 0 };
	int status = read_counter(probe, interface, column, &counters.amount);

	if (status < 0 || strcmp(interface, probe->previous.interface) != 0)
		probe->previous = (struct counters){ 0 };
	if (status < 0)
		return status;
	if (probe->previous.taken && probe->now > probe->previous.taken)
		set_rate(probe, counters.amount);
	snprintf(counters.interface, sizeof(counters.interface), "%s", interface);
	probe_restart_rate(probe, counters);
	return 0;
}

int probe_received(struct probe *probe)
{
	return read_traffic(probe, COLUMN_RECEIVED);
}

int probe_sent(struct probe *probe)
{
	return read_traffic(probe, COLUMN_SENT);
}
