/* SPDX-License-Identifier: MIT */
#include "common/base/duration.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "common/base/excerpt.h"
#include "common/base/number.h"

#define SECOND 1000
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)
#define MAX_DAYS 3650

static const struct unit units[] = {
	{ "", SECOND },	       { "ms", 1 },	   { "msec", 1 },	 { "s", SECOND },
	{ "sec", SECOND },     { "secs", SECOND }, { "second", SECOND }, { "seconds", SECOND },
	{ "m", MINUTE },       { "min", MINUTE },  { "mins", MINUTE },	 { "minute", MINUTE },
	{ "minutes", MINUTE }, { "h", HOUR },	   { "hr", HOUR },	 { "hour", HOUR },
	{ "hours", HOUR },     { "d", DAY },	   { "day", DAY },	 { "days", DAY },
	{ NULL, 0 },
};

int duration_parse(const char *text, msec_t *duration, struct failure *failure)
{
	/* Only a single number may lack its unit: 1h30 could mean minutes or seconds. */
	const struct unit *allowed = text[strspn(text, "0123456789.")] ? units + 1 : units;
	const char *rest = text;
	uint64_t total = 0;

	do {
		uint64_t part;

		rest += strspn(rest, " ");
		if (!number_scan_quantity(&rest, allowed, &part))
			return fail(failure, -EINVAL,
				    "'%s' is not a duration; write one like 500ms, 30s, 5m or 2h",
				    excerpt(text));
		if (part > (uint64_t)DAY * MAX_DAYS - total)
			return fail(failure, -EINVAL, "the duration '%s' is too long",
				    excerpt(text));
		total += part;
		allowed = units + 1;
	} while (*rest);
	if (!total)
		return fail(failure, -EINVAL, "the duration '%s' must be above zero",
			    excerpt(text));
	*duration = (msec_t)total;
	return 0;
}

const char *duration_format(msec_t duration, char text[DURATION_TEXT_SIZE])
{
	static const struct unit largest_first[] = {
		{ "h", HOUR }, { "m", MINUTE }, { "s", SECOND }, { "ms", 1 }
	};
	const struct unit *unit = largest_first;

	while (duration % unit->worth || (!duration && unit->worth > SECOND))
		unit++;
	snprintf(text, DURATION_TEXT_SIZE, "%" PRId64 "%s", duration / unit->worth, unit->name);
	return text;
}
