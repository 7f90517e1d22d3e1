/* SPDX-License-Identifier: MIT */
/* Chooses the sensor that {temp} or {sensor} means, and reads it. */
#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/base/suggest.h"
#include "common/program/alloc.h"
#include "lcdd/readings/probe.h"
#include "lcdd/readings/sensor_files.h"

#define SEARCH_INTERVAL 60000 /* ms; a better sensor may have come, or recovered */
#define NO_MATCH SIZE_MAX

/* Patterns for a processor's sensor, best first. A zone's hwmon chip has _ where the zone has -. */
static const struct {
	const char *chip;
	const char *label;
} processor_sensors[] = {
	{ "coretemp", "Package*" },
	{ "x86_pkg_temp", "*" },
	{ "coretemp", "*" },
	{ "k10temp", "Tdie" }, /* where both exist, Tctl has an offset for fan control */
	{ "zenpower", "Tdie" },
	{ "k10temp", "*" },
	{ "k8temp", "*" },
	{ "*cpu*", "*" }, /* the Raspberry Pi and most other boards */
	{ "bcm2835*", "*" },
	{ "soc*", "*" },
	{ "package?thermal", "*" }, /* RK3588, and then its clusters of cores */
	{ "bigcore*", "*" },
	{ "littlecore*", "*" },
	{ "imx_thermal*", "*" },
	{ "*", "CPU*" },
	{ "acpitz", "*" },
};

/* Lower is better. */
typedef size_t rank_fn(const struct sensor *sensor, const char *wanted);

static size_t rank_as_processor(const struct sensor *sensor, const char *wanted)
{
	(void)wanted;
	for (size_t i = 0; i < ARRAY_SIZE(processor_sensors); i++) {
		if (fnmatch(processor_sensors[i].chip, sensor->chip, FNM_CASEFOLD) == 0 &&
		    fnmatch(processor_sensors[i].label, sensor->label, FNM_CASEFOLD) == 0)
			return i;
	}
	return NO_MATCH;
}

static int fold(char letter)
{
	return letter == '-' ? '_' : tolower((unsigned char)letter);
}

static bool is_name_part(const char *name, const char *wanted, size_t length)
{
	size_t same = 0;

	while (same < length && fold(name[same]) == fold(wanted[same]))
		same++;
	return length && same == length && !name[length];
}

static bool is_name(const char *name, const char *wanted)
{
	return is_name_part(name, wanted, strlen(wanted));
}

/* Whether `wanted` names the sensor's chip, up to a slash or its end. */
static bool is_on_chip(const struct sensor *sensor, const char *wanted)
{
	size_t length = strcspn(wanted, "/");

	return is_name_part(sensor->chip, wanted, length) ||
	       is_name_part(sensor->folder, wanted, length) ||
	       is_name_part(sensor->device, wanted, length);
}

static const char *after_chip(const char *wanted)
{
	const char *slash = strchr(wanted, '/');

	return slash ? slash + 1 : wanted;
}

/* `wanted` is CHIP/NAME or NAME. */
static size_t rank_as_value(const struct sensor *sensor, const char *wanted)
{
	const char *name = after_chip(wanted);

	if (is_name(sensor->label, wanted)) /* which may have a slash of its own */
		name = wanted;
	else if (name != wanted && !is_on_chip(sensor, wanted))
		return NO_MATCH;
	if (!is_name(sensor->attribute, name) && !is_name(sensor->channel, name) &&
	    !is_name(sensor->label, name))
		return NO_MATCH;
	return strstr(sensor->attribute, "_average") ? 2 : 1;
}

/* A chip alone will do as well. */
static size_t rank_as_temperature(const struct sensor *sensor, const char *wanted)
{
	return !strchr(wanted, '/') && is_on_chip(sensor, wanted) ? 0
								  : rank_as_value(sensor, wanted);
}

static int refuse_name(struct probe *probe, const struct sensor_list *list)
{
	const char *wanted = probe->argument;
	char *chip = xstrndup(wanted, strcspn(wanted, "/"));
	struct suggestion for_chip = { .word = chip }, for_name = { .word = after_chip(wanted) };
	bool chip_exists = false;

	for (size_t i = 0; i < list->count; i++) {
		const struct sensor *sensor = &list->sensors[i];

		chip_exists |= is_on_chip(sensor, wanted);
		suggestion_offer(&for_chip, sensor->chip);
		suggestion_offer(&for_chip, sensor->device);
		if (is_on_chip(sensor, wanted) || !strchr(wanted, '/')) {
			suggestion_offer(&for_name, sensor->label);
			suggestion_offer(&for_name, sensor->channel);
		}
	}

	const char *best = chip_exists || !for_chip.best ? for_name.best : for_chip.best;

	failure_set(&probe->failure, "there is no sensor '%s'", wanted);
	if (best && *best)
		failure_set(&probe->failure, "%s; did you mean '%s'?", probe->failure.text, best);
	free(chip);
	return -ENODEV;
}

static int read_chosen(struct probe *probe)
{
	struct sensor_value value;

	if (sensor_read(probe->sensor_path, &value, &probe->failure) < 0)
		return -EIO;
	probe_set_number(probe, value.number, value.decimals);
	return 0;
}

static void choose(struct probe *probe, const struct sensor *sensor)
{
	/* By its device, so that the path does not lead to the next chip that gets this number. */
	char *resolved = realpath(sensor->path, NULL);

	free(probe->sensor_path);
	probe->sensor_path = resolved ? resolved : xstrdup(sensor->path);
	probe->sensor_found = probe->now;
}

static bool is_readable(struct probe *probe, const struct sensor *sensor)
{
	struct sensor_value value;

	return sensor_read(sensor->path, &value, &probe->failure) == 0;
}

/*
 * Only for the processor does an unreadable sensor give way to the next best. Where one is named,
 * the next that matches would be another drive or another fan.
 */
static int search(struct probe *probe, struct sensor_list list, rank_fn *rank_of)
{
	const struct sensor *best = NULL;
	size_t best_rank = NO_MATCH;
	int status;

	for (size_t i = 0; i < list.count; i++) {
		size_t rank = rank_of(&list.sensors[i], probe->argument);

		if (rank < best_rank &&
		    (*probe->argument || is_readable(probe, &list.sensors[i]))) {
			best = &list.sensors[i];
			best_rank = rank;
		}
	}
	if (best) {
		choose(probe, best);
		status = read_chosen(probe);
	} else if (*probe->argument) {
		status = refuse_name(probe, &list);
	} else {
		status = fail(&probe->failure, -ENODEV, "no sensor of the processor can be read");
	}
	sensors_release(&list);
	return status;
}

static bool read_again(struct probe *probe)
{
	return probe->sensor_path && probe->now - probe->sensor_found < SEARCH_INTERVAL &&
	       read_chosen(probe) == 0;
}

int probe_temperature(struct probe *probe)
{
	if (read_again(probe))
		return 0;
	return search(probe, sensors_list_temperatures(probe->root),
		      *probe->argument ? rank_as_temperature : rank_as_processor);
}

int probe_sensor(struct probe *probe)
{
	if (read_again(probe))
		return 0;
	return search(probe, sensors_list_values(probe->root, after_chip(probe->argument)),
		      rank_as_value);
}
