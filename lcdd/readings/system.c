/* SPDX-License-Identifier: MIT */
/* The host's name, uptime, load, processor and memory. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "common/program/alloc.h"
#include "lcdd/readings/probe.h"

/* The columns of /proc/stat. Guests' time comes after these, and is counted in them already. */
enum {
	CPU_IDLE = 3,
	CPU_IOWAIT = 4,
	CPU_COLUMNS = 8,
};

/* Reads up to `count` numbers from the first line that starts with `label`. */
static int read_numbers(struct probe *probe, const char *path, const char *label, double *numbers,
			size_t count)
{
	FILE *file = probe_open(probe, path);
	char line[256];
	size_t found = 0;

	if (!file)
		return -errno;
	while (!found && fgets(line, sizeof(line), file)) {
		char *next = line + strlen(label);

		if (strncmp(line, label, strlen(label)) != 0)
			continue;
		for (; found < count; found++) {
			const char *start = next;

			numbers[found] = strtod(start, &next);
			if (next == start || !(numbers[found] >= 0 && numbers[found] < 1e18))
				break;
		}
	}
	fclose(file);
	return found == count ? 0 : fail(&probe->failure, -EBADMSG, "%s lacks a figure", path);
}

int probe_host(struct probe *probe)
{
	struct utsname names;

	if (uname(&names) < 0)
		return probe_fail(probe, "uname");
	probe->sample.text = xstrdup(names.nodename);
	return 0;
}

int probe_uptime(struct probe *probe)
{
	double seconds = 0;
	int status = read_numbers(probe, "/proc/uptime", "", &seconds, 1);
	long long minutes, hours;

	if (status < 0)
		return status;
	minutes = (long long)(seconds / 60);
	hours = minutes / 60;
	if (hours >= 24)
		probe->sample.text = xasprintf("%lldd %lldh", hours / 24, hours % 24);
	else if (hours)
		probe->sample.text = xasprintf("%lldh %lldm", hours, minutes % 60);
	else
		probe->sample.text = xasprintf("%lldm", minutes);
	probe->sample.number = seconds;
	probe->sample.valid_for = (msec_t)ceil((60 - fmod(seconds, 60)) * 1000);
	return 0;
}

int probe_load(struct probe *probe)
{
	double load = 0;
	int status = read_numbers(probe, "/proc/loadavg", "", &load, 1);

	if (status < 0)
		return status;
	probe_set_number(probe, load, 2);
	return 0;
}

static void set_percentage(struct probe *probe, double part, double whole)
{
	probe_set_number(probe, whole > 0 && part > 0 ? fmin(100 * part / whole, 100) : 0, 0);
}

int probe_cpu(struct probe *probe)
{
	double ticks[CPU_COLUMNS] = { 0 };
	int status = read_numbers(probe, "/proc/stat", "cpu ", ticks, CPU_COLUMNS);
	struct counters counters = { 0 };

	if (status < 0)
		return status;
	for (size_t i = 0; i < CPU_COLUMNS; i++) {
		counters.total += (uint64_t)ticks[i];
		if (i != CPU_IDLE && i != CPU_IOWAIT)
			counters.amount += (uint64_t)ticks[i];
	}
	/* In floating point, because the counts can go down, as when a core is taken offline. */
	set_percentage(probe, (double)counters.amount - (double)probe->previous.amount,
		       (double)counters.total - (double)probe->previous.total);
	probe_restart_rate(probe, counters);
	return 0;
}

/* ZFS's cache is not in MemAvailable, although it shrinks to c_min when memory is needed. */
static double shrinkable_zfs_cache(struct probe *probe)
{
	static const char path[] = "/proc/spl/kstat/zfs/arcstats";
	double size[2] = { 0 }, least[2] = { 0 }; /* each line has a type, and then the bytes */

	if (read_numbers(probe, path, "size ", size, 2) < 0 ||
	    read_numbers(probe, path, "c_min ", least, 2) < 0)
		return 0;
	return fmax(size[1] - least[1], 0);
}

static int read_memory_use(struct probe *probe, const char *total_label, const char *free_label,
			   double cache)
{
	double total = 0, available = 0;
	int status = read_numbers(probe, "/proc/meminfo", total_label, &total, 1);

	if (status == 0)
		status = read_numbers(probe, "/proc/meminfo", free_label, &available, 1);
	if (status < 0)
		return status;
	total *= 1024;
	available = fmin(available * 1024, total);
	/* A cache larger than all that is in use is the host's, seen from inside a container. */
	if (cache < total - available)
		available += cache;
	probe->sample.sizes = (struct sizes){ total - available, available, total };
	set_percentage(probe, total - available, total);
	return 0;
}

int probe_memory(struct probe *probe)
{
	return read_memory_use(probe, "MemTotal:", "MemAvailable:", shrinkable_zfs_cache(probe));
}

int probe_swap(struct probe *probe)
{
	return read_memory_use(probe, "SwapTotal:", "SwapFree:", 0);
}
