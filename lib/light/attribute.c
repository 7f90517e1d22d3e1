/* SPDX-License-Identifier: MIT */
#include "lib/light/attribute.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/base/number.h"

#define PATH_SIZE (DEVICE_PATH_SIZE + 32)

char *attribute_text(const char *folder, const char *name, char text[ATTRIBUTE_SIZE])
{
	char path[PATH_SIZE];

	snprintf(path, sizeof(path), "%s/%s", folder, name);

	ssize_t count = sysfs_read(path, text, ATTRIBUTE_SIZE - 1);

	text[MAX(count, 0)] = '\0';
	text[strcspn(text, "\n")] = '\0';
	return text;
}

uint32_t attribute_number(const char *folder, const char *name)
{
	char text[ATTRIBUTE_SIZE];
	uint32_t number;

	return number_parse(attribute_text(folder, name, text), &number) ? number : 0;
}

int attribute_write(struct light *light, const char *name, const char *text)
{
	char path[PATH_SIZE];

	snprintf(path, sizeof(path), "%s/%s", light->folder, name);

	int error = sysfs_write(path, text);

	if (error == -EROFS)
		return fail(
			&light->problem, error,
			"%s is read-only here: for the service, run sudo systemctl edit lcdd and "
			"put ReadWritePaths=/sys/devices under [Service]",
			path);
	if (error == -EACCES)
		return fail(
			&light->problem, error,
			"no permission to write %s: lcdd's udev rule gives it to the group gpio, "
			"so join that, and run sudo udevadm trigger",
			path);
	if (error)
		return fail(&light->problem, error, "cannot write %s to %s: %s", text, path,
			    strerror(-error));
	return 0;
}

int attribute_write_number(struct light *light, const char *name, uint32_t number)
{
	char text[sizeof("4294967295")];

	snprintf(text, sizeof(text), "%" PRIu32, number);
	return attribute_write(light, name, text);
}
