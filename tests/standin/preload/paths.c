/* SPDX-License-Identifier: MIT */
/*
 * The calls that take a path. All that leads to an I2C bus, a GPIO chip or a light is sent to the
 * trees under $STANDIN, which also keeps the tests away from any real hardware.
 */

/* Both stat and stat64 are replaced, so the headers must keep them apart. */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include "tests/standin/preload/paths.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>

#include "common/base/macros.h"

bool path_is_ours(const char *path)
{
	static const char *const prefixes[] = {
		"/dev/i2c",	     "/dev/gpiochip",	   "/sys/bus/i2c",
		"/sys/bus/gpio",     "/sys/class/i2c-",	   "/sys/devices/standin",
		"/sys/dev/char/89:", "/sys/dev/char/254:", "/sys/module/i2c_dev",
		"/sys/class/leds",   "/sys/class/pwm",
	};

	if (!path)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++)
		if (strncmp(path, prefixes[i], strlen(prefixes[i])) == 0)
			return true;
	return strcmp(path, "/dev") == 0 || strcmp(path, "/dev/") == 0;
}

static int opened(const char *path, int fd)
{
	if (fd < 0 || !path_is_ours(path))
		return fd;
	fd = descriptor_adopt(fd);
	if (fd >= 0)
		return fd;
	errno = -fd;
	return -1;
}

static mode_t mode_of(int flags, va_list arguments)
{
	return (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t)
								     : 0;
}

/* The arguments after `name` are those that come before the path. */
#define OPEN_BODY(name, ...)                                                                       \
	{                                                                                          \
		va_list arguments;                                                                 \
		mode_t mode;                                                                       \
                                                                                                   \
		va_start(arguments, flags);                                                        \
		mode = mode_of(flags, arguments);                                                  \
		va_end(arguments);                                                                 \
		return opened(path, NEXT(name)(__VA_ARGS__ REDIRECT(path), flags, mode));          \
	}

dev_t path_device(uint64_t inode)
{
	struct descriptor descriptor;
	bool found = descriptor_identify(machine_lock(), inode, &descriptor);

	machine_unlock();
	return found ? makedev(descriptor.kind == DESCRIPTOR_BUS ? I2C_MAJOR : GPIO_MAJOR,
			       descriptor.number)
		     : 0;
}

/* Most of these calls come as a pair, the second for large files. */
#define WRAP_FAMILY(bits)                                                                          \
	WRAP(int, open##bits, const char *path, int flags, ...)                                    \
	OPEN_BODY(open##bits, )                                                                    \
	WRAP(int, openat##bits, int folder, const char *path, int flags, ...)                      \
	OPEN_BODY(openat##bits, folder, )                                                          \
	WRAP(int, __open##bits##_2, const char *path, int flags)                                   \
	{                                                                                          \
		return opened(path, NEXT(__open##bits##_2)(REDIRECT(path), flags));                \
	}                                                                                          \
	WRAP(FILE *, fopen##bits, const char *path, const char *mode)                              \
	{                                                                                          \
		return NEXT(fopen##bits)(REDIRECT(path), mode);                                    \
	}                                                                                          \
	WRAP_STAT(stat##bits, lstat##bits, fstat##bits, stat##bits)                                \
	WRAP(int, scandir##bits, const char *path, void *list, void *filter, void *compare)        \
	{                                                                                          \
		return NEXT(scandir##bits)(REDIRECT(path), list, filter, compare);                 \
	}

WRAP_FAMILY()
WRAP_FAMILY(64)

/* Turns an answer about `asked` back into the name that the caller knows. */
static char *strip_root(char *answer, const char *asked)
{
	char root[PATH_MAX];
	size_t length = answer && path_is_ours(asked) ? strlen(machine_path(root, "%s", "")) : 0;

	if (length > 0 && strncmp(answer, root, length) == 0)
		memmove(answer, answer + length, strlen(answer + length) + 1);
	return answer;
}

WRAP(int, access, const char *path, int mode)
{
	return NEXT(access)(REDIRECT(path), mode);
}

WRAP(DIR *, opendir, const char *path)
{
	return NEXT(opendir)(REDIRECT(path));
}

WRAP(char *, realpath, const char *path, char *resolved)
{
	return strip_root(NEXT(realpath)(REDIRECT(path), resolved), path);
}

WRAP(char *, __realpath_chk, const char *path, char *resolved, size_t size)
{
	return strip_root(NEXT(__realpath_chk)(REDIRECT(path), resolved, size), path);
}
