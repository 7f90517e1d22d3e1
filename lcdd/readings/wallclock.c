/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/wallclock.h"

#include <string.h>
#include <time.h>

#define SECOND 1000
#define MINUTE 60000

/* The wall-clock time at `now`, rounded down so that a deadline made from it is never early. */
static msec_t since_epoch(msec_t now)
{
	struct timespec wall, boot;
	long nanoseconds;

	clock_gettime(CLOCK_REALTIME, &wall);
	clock_gettime(CLOCK_BOOTTIME, &boot);
	nanoseconds = 1000000000L + wall.tv_nsec - boot.tv_nsec;
	return now + ((msec_t)wall.tv_sec - boot.tv_sec - 1) * SECOND + nanoseconds / 1000000;
}

msec_t wallclock_next(msec_t now, msec_t period)
{
	return now + period - since_epoch(now) % period;
}

static size_t format_time(const char *format, const struct tm *time, char *text, size_t size)
{
	size_t length;

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* strftime() takes no arguments by format */
	length = strftime(text, size, format, time);
#pragma GCC diagnostic pop
	text[length] = '\0';
	return length;
}

bool wallclock_format_fits(const char *format)
{
	/* A Wednesday in September has the longest names; half the room is for the zone's. */
	const struct tm longest = {
		.tm_year = 126, .tm_mon = 8, .tm_mday = 30, .tm_wday = 3, .tm_zone = "UTC"
	};
	char text[WALLCLOCK_TEXT_SIZE / 2];

	return format_time(format, &longest, text, sizeof(text)) > 0;
}

/* Formats another second and compares, so that no list of conversions is needed. */
static bool shows_seconds(const char *format, struct tm time, const char *text)
{
	char other[WALLCLOCK_TEXT_SIZE];

	time.tm_sec ^= 1;
	format_time(format, &time, other, sizeof(other));
	return strcmp(text, other) != 0;
}

msec_t wallclock_format(const char *format, msec_t now, char text[WALLCLOCK_TEXT_SIZE])
{
	msec_t wall = since_epoch(now);
	time_t seconds = (time_t)(wall / SECOND);
	struct tm local = { 0 };
	msec_t period;

	tzset(); /* localtime_r() alone would not notice a new /etc/localtime */
	localtime_r(&seconds, &local);
	format_time(format, &local, text, WALLCLOCK_TEXT_SIZE);
	period = shows_seconds(format, local, text) ? SECOND : MINUTE;
	return now + period - wall % period;
}
