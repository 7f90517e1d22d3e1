/* SPDX-License-Identifier: MIT */
#include "lib/os/adapter.h"

#include <endian.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "common/base/macros.h"

#define ADAPTERS "/sys/bus/i2c/devices"
#define MAX_MUX_DEPTH 4

/* In sysfs, a multiplexer's channel lies inside the adapter that feeds it, `up` levels above. */
static void attribute_path(char path[DEVICE_PATH_SIZE], unsigned int number, int up,
			   const char *attribute)
{
	snprintf(path, DEVICE_PATH_SIZE, ADAPTERS "/i2c-%u/%.*s%s", number, 3 * up, "../../../../",
		 attribute);
}

static bool has_attribute(unsigned int number, int up, const char *attribute)
{
	char path[DEVICE_PATH_SIZE];

	attribute_path(path, number, up, attribute);
	return access(path, F_OK) == 0;
}

/* A number from the device tree, or 0. */
static uint32_t read_property(unsigned int number, int up, const char *attribute)
{
	char path[DEVICE_PATH_SIZE];
	uint32_t cell = 0;

	attribute_path(path, number, up, attribute);
	return sysfs_read(path, &cell, sizeof(cell)) == sizeof(cell) ? be32toh(cell) : 0;
}

void adapter_list(struct device_list *list)
{
	device_list(ADAPTERS, "i2c-", list);
}

bool adapter_name(unsigned int number, char name[ADAPTER_NAME_SIZE])
{
	char path[DEVICE_PATH_SIZE];

	attribute_path(path, number, 0, "name");
	memset(name, 0, ADAPTER_NAME_SIZE);

	bool exists = sysfs_read(path, name, ADAPTER_NAME_SIZE - 1) >= 0;

	name[strcspn(name, "\n")] = '\0';
	return exists;
}

/* Counts the adapters whose names agree with `name` for `length` bytes, and gives the first two. */
static size_t match(const char *name, size_t length, unsigned int found[2])
{
	struct device_list list;
	char other[ADAPTER_NAME_SIZE];
	size_t count = 0;

	adapter_list(&list);
	for (size_t i = 0; i < list.count && count < 2; i++)
		if (adapter_name(list.numbers[i], other) && strncasecmp(name, other, length) == 0)
			found[count++] = list.numbers[i];
	return count;
}

size_t adapter_lasting_length(const char *name)
{
	/* As i2c-tiny-usb, the CH341's two drivers and the HID bridges write them. */
	static const char *const marks[] = { " at bus ", " bus ", " on hidraw", " on hiddev" };

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		const char *mark = strcasestr(name, marks[i]);

		if (mark && (strcasestr(mark, " device ") || strcasestr(mark, " on hid")))
			return (size_t)(mark - name);
	}
	return strlen(name);
}

int adapter_check_twin(const char *name, bool *has_twin, struct failure *failure)
{
	unsigned int found[2];

	if (!adapter_has_usb_numbers(name))
		return 0;
	*has_twin |= match(name, adapter_lasting_length(name), found) > 1;
	if (*has_twin && match(name, strlen(name) + 1, found) == 0)
		return fail(
			failure, -ENOENT,
			"no I2C adapter is named \"%s\", and there is more than one of its make: "
			"lcdd --scan lists the names",
			name);
	return 0;
}

bool adapter_is_usb(unsigned int number)
{
	char name[ADAPTER_NAME_SIZE], path[DEVICE_PATH_SIZE];

	adapter_name(number, name);
	attribute_path(path, number, 0, "");

	char *target = realpath(path, NULL);
	bool is_usb = adapter_has_usb_numbers(name) || (target && strstr(target, "/usb"));

	free(target);
	return is_usb;
}

int adapter_find(const char *name, unsigned int *number, struct failure *failure)
{
	unsigned int found[2];
	size_t count = match(name, strlen(name) + 1, found);

	if (count == 0 && adapter_lasting_length(name) > 0)
		count = match(name, adapter_lasting_length(name), found);
	if (count == 0)
		return fail(failure, -ENOENT,
			    "no I2C adapter is named \"%s\": plug it in or enable I2C; "
			    "lcdd --scan lists the names",
			    name);
	if (count > 1)
		return fail(
			failure, -ENOTUNIQ,
			"\"%s\" fits the I2C buses %u and %u: give the whole name or the number",
			name, found[0], found[1]);
	*number = found[0];
	return 0;
}

bool adapter_in_device_tree(unsigned int number)
{
	return has_attribute(number, 0, "of_node");
}

uint32_t adapter_clock(unsigned int number)
{
	int up = 0;

	while (up < MAX_MUX_DEPTH && has_attribute(number, up, "mux_device"))
		up++;

	/* The bit-banging driver waits this long twice for each clock, so it is no faster. */
	uint32_t half_period_us = read_property(number, up, "of_node/i2c-gpio,delay-us");

	if (half_period_us)
		return 500000 / half_period_us;
	return read_property(number, up, "of_node/clock-frequency");
}
