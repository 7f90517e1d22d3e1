/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/probe.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/program/alloc.h"
#include "lcdd/readings/numeral.h"

#define LONGEST_RATE_SPAN 60000

void probe_release(struct probe *probe)
{
	free(probe->root);
	free(probe->argument);
	free(probe->mount_point);
	free(probe->sensor_path);
	free(probe->sample.text);
}

FILE *probe_open(struct probe *probe, const char *path)
{
	char *whole = xasprintf("%s%s", probe->root, path);
	FILE *file = fopen(whole, "re");
	int error = file ? 0 : -probe_fail(probe, whole);

	free(whole);
	errno = error;
	return file;
}

int probe_fail(struct probe *probe, const char *what)
{
	int error = errno;
	char meaning[128];

	return fail(&probe->failure, -error, "%s: %s", what,
		    strerror_r(error, meaning, sizeof(meaning)));
}

void probe_set_number(struct probe *probe, double number, int decimals)
{
	char text[NUMERAL_SIZE];

	probe->sample.number = number;
	probe->sample.text = xstrdup(numeral_plain(number, decimals, text));
}

void probe_restart_rate(struct probe *probe, struct counters counters)
{
	probe->sample.provisional =
		!probe->previous.taken || probe->now - probe->previous.taken > LONGEST_RATE_SPAN;
	probe->previous = counters;
	probe->previous.taken = probe->now;
}
