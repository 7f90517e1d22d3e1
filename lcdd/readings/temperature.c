/* SPDX-License-Identifier: MIT */
/* Temperatures from hwmon chips and thermal zones. A sensor's name never becomes part of a path. */
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"
#include "lcdd/readings/probe.h"

#define NAME_SIZE 64
#define SEARCH_INTERVAL 60000 /* ms; hwmon numbers are reused as devices come and go */
#define NO_MATCH SIZE_MAX

struct sensor {
	char folder[NAME_SIZE];	 /* hwmon2, thermal_zone0 */
	char chip[NAME_SIZE];	 /* coretemp, cpu-thermal */
	char device[NAME_SIZE];	 /* nvme0, sda */
	char channel[NAME_SIZE]; /* temp1 */
	char label[NAME_SIZE];	 /* Package id 0 */
};

/* Patterns for a processor's sensor, best first. */
static const struct {
	const char *chip;
	const char *label;
} processor_sensors[] = {
	{ "coretemp", "Package*" }, { "x86_pkg_temp", "*" }, { "coretemp", "*" },
	{ "k10temp", "Tdie" }, /* where both exist, Tctl has an offset for fan control */
	{ "zenpower", "Tdie" },	    { "k10temp", "*" },	     { "k8temp", "*" },
	{ "*cpu*", "*" }, /* the Raspberry Pi and most other boards */
	{ "bcm2835*", "*" },	    { "soc*", "*" },	     { "*", "CPU*" },
	{ "acpitz", "*" },
};

/* Empty if it cannot be read. Not stdio, whose streams exit() may wait for while a read hangs. */
static void read_line(const char *path, char line[NAME_SIZE])
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t length = fd < 0 ? 0 : read(fd, line, NAME_SIZE - 1);

	line[MAX(length, 0)] = '\0';
	line[strcspn(line, "\n")] = '\0';
	if (fd >= 0)
		close(fd);
}

static void read_attribute(const char *folder, const char *prefix, const char *name,
			   char line[NAME_SIZE])
{
	char *path = xasprintf("%s/%s%s", folder, prefix, name);

	read_line(path, line);
	free(path);
}

static void copy_name(char name[NAME_SIZE], const char *path)
{
	snprintf(name, NAME_SIZE, "%s", strrchr(path, '/') + 1);
}

/* A SATA drive's device is a SCSI address, so its block device is the name that people know. */
static void find_device(const char *folder, char name[NAME_SIZE])
{
	char *pattern = xasprintf("%s/device/block/*", folder);
	char *link = xasprintf("%s/device", folder);
	char *target = realpath(link, NULL);
	glob_t blocks = { 0 };

	if (glob(pattern, 0, NULL, &blocks) == 0)
		copy_name(name, blocks.gl_pathv[0]);
	else if (target)
		copy_name(name, target);
	globfree(&blocks);
	free(target);
	free(link);
	free(pattern);
}

static struct sensor describe(const char *input)
{
	char *folder = xstrndup(input, (size_t)(strrchr(input, '/') - input));
	struct sensor sensor = { 0 };

	copy_name(sensor.folder, folder);
	copy_name(sensor.channel, input);
	sensor.channel[strcspn(sensor.channel, "_")] = '\0';
	read_attribute(folder, "", strcmp(sensor.channel, "temp") == 0 ? "type" : "name",
		       sensor.chip);
	read_attribute(folder, sensor.channel, "_label", sensor.label);
	find_device(folder, sensor.device);
	free(folder);
	return sensor;
}

static size_t rank_as_processor(const struct sensor *sensor)
{
	for (size_t i = 0; i < ARRAY_SIZE(processor_sensors); i++) {
		if (fnmatch(processor_sensors[i].chip, sensor->chip, FNM_CASEFOLD) == 0 &&
		    fnmatch(processor_sensors[i].label, sensor->label, FNM_CASEFOLD) == 0)
			return i;
	}
	return NO_MATCH;
}

static bool is_name(const char *name, const char *wanted, size_t length)
{
	return length && strlen(name) == length && strncasecmp(name, wanted, length) == 0;
}

/* `wanted` is CHIP, LABEL or CHIP/LABEL. */
static size_t rank_by_name(const struct sensor *sensor, const char *wanted)
{
	size_t length = strcspn(wanted, "/");
	const char *part = wanted + length;

	if (is_name(sensor->chip, wanted, length) || is_name(sensor->folder, wanted, length) ||
	    is_name(sensor->device, wanted, length)) {
		if (!*part || strcasecmp(part + 1, sensor->label) == 0 ||
		    strcasecmp(part + 1, sensor->channel) == 0)
			return 0;
	}
	return strcasecmp(wanted, sensor->label) == 0 ? 1 : NO_MATCH;
}

/* Puts temp2 before temp10. */
static int by_version(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

/* Returns the path of the best sensor's input, to be freed, or NULL. */
static char *find_sensor(const char *root, const char *wanted)
{
	char *pattern =
		xasprintf("%s/sys/class/{hwmon/*/temp*_input,thermal/thermal_zone*/temp}", root);
	size_t best_rank = NO_MATCH;
	glob_t inputs = { 0 };
	char *best = NULL;

	if (glob(pattern, GLOB_BRACE | GLOB_NOSORT, NULL, &inputs) == 0)
		qsort(inputs.gl_pathv, inputs.gl_pathc, sizeof(char *), by_version);
	for (size_t i = 0; i < inputs.gl_pathc && best_rank > 0; i++) {
		struct sensor sensor = describe(inputs.gl_pathv[i]);
		size_t rank = *wanted ? rank_by_name(&sensor, wanted) : rank_as_processor(&sensor);

		if (rank < best_rank) {
			best_rank = rank;
			free(best);
			best = xstrdup(inputs.gl_pathv[i]);
		}
	}
	globfree(&inputs);
	free(pattern);
	return best;
}

int probe_temperature(struct probe *probe)
{
	char line[NAME_SIZE];
	long millidegrees;
	char *end;

	if (!probe->sensor_path || probe->now - probe->sensor_found >= SEARCH_INTERVAL) {
		free(probe->sensor_path);
		probe->sensor_path = find_sensor(probe->root, probe->argument);
		probe->sensor_found = probe->now;
	}
	if (!probe->sensor_path)
		return fail(&probe->failure, -ENODEV, "no sensor for %s under /sys/class",
			    *probe->argument ? probe->argument : "the processor");
	read_line(probe->sensor_path, line);
	millidegrees = strtol(line, &end, 10);
	if (end == line) {
		failure_set(&probe->failure, "%s gives no temperature", probe->sensor_path);
		free(probe->sensor_path);
		probe->sensor_path = NULL;
		return -EIO;
	}
	probe_set_number(probe, (double)millidegrees / 1000, 0);
	return 0;
}
