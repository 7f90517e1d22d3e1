/* SPDX-License-Identifier: MIT */
/*
 * Preloaded, this hangs a mount or steps the clock for one process. While a folder holds a file
 * named "hang", statvfs() on it does not return. The date is ahead by as many seconds as the file
 * "clock-step" in the working directory has bytes.
 */
#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

int statvfs64(const char *path, struct statvfs64 *info) // NOLINT(readability-inconsistent-*)
{
	__typeof__(statvfs64) *real = dlsym(RTLD_NEXT, "statvfs64");
	char marker[PATH_MAX];

	snprintf(marker, sizeof(marker), "%s/hang", path);
	while (access(marker, F_OK) == 0)
		usleep(20000);
	return real(path, info);
}

int clock_gettime(clockid_t clock, struct timespec *time) // NOLINT(readability-inconsistent-*)
{
	__typeof__(clock_gettime) *real = dlsym(RTLD_NEXT, "clock_gettime");
	int status = real(clock, time);
	struct stat step;

	if (status == 0 && clock == CLOCK_REALTIME && stat("clock-step", &step) == 0)
		time->tv_sec += step.st_size;
	return status;
}
