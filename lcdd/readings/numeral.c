/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/numeral.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "common/base/macros.h"

#define SIGNIFICANT_DIGITS 6
#define LARGEST_EXACT 1e15 /* above it, a double has no decimals to round */

static const char *const prefixes[] = { "", "K", "M", "G", "T", "P", "E" };

double numeral_round(double number, int decimals)
{
	double scale = pow(10, decimals);

	if (!(fabs(number * scale) < LARGEST_EXACT))
		return number;
	/* 1.005 is stored as a little less, and must still round up. Adding 0 turns -0 into 0. */
	return round(number * scale * (1 + DBL_EPSILON)) / scale + 0.0;
}

static const char *write_with_prefix(double number, int decimals, size_t power,
				     char text[NUMERAL_SIZE])
{
	if (fabs(number) < LARGEST_EXACT)
		snprintf(text, NUMERAL_SIZE, "%.*f%s", decimals, numeral_round(number, decimals),
			 prefixes[power]);
	else
		snprintf(text, NUMERAL_SIZE, "%g%s", number, prefixes[power]);
	return text;
}

/* The fewest decimals that keep the significant digits. */
static int decimals_for(double number)
{
	double whole_digits = floor(log10(fabs(number))) + 1;
	int most = (int)fmin(fmax(SIGNIFICANT_DIGITS - whole_digits, 0), MAX_DECIMALS);
	int decimals = 0;

	while (islessgreater(numeral_round(number, decimals), numeral_round(number, most)))
		decimals++;
	return decimals;
}

const char *numeral_plain(double number, int decimals, char text[NUMERAL_SIZE])
{
	return write_with_prefix(number, decimals == ANY_DECIMALS ? decimals_for(number) : decimals,
				 0, text);
}

/* How a tool shortens a number: to tenths below ten, and above that to a whole number. */
struct rounding {
	double base;
	double limit; /* the first whole number that takes the next prefix */
	double (*to_tenths)(double number);
	double (*to_whole)(double number);
};

static const char *write_short(double number, int decimals, const struct rounding *rounding,
			       char text[NUMERAL_SIZE])
{
	double size = fabs(number);
	size_t power = 0;

	for (; rounding->to_whole(size) >= rounding->limit && power + 1 < ARRAY_SIZE(prefixes);
	     power++)
		size /= rounding->base;
	if (decimals == ANY_DECIMALS) {
		double tenths = rounding->to_tenths(size * 10);

		decimals = power && tenths < 100;
		size = decimals ? tenths / 10 : fmax(rounding->to_whole(size), power ? 10 : 0);
	}
	return write_with_prefix(copysign(size, number), decimals, power, text);
}

const char *numeral_rate(double rate, int decimals, char text[NUMERAL_SIZE])
{
	static const struct rounding nearest = { 1000, 1000, round, round };

	return write_short(rate, decimals, &nearest, text);
}

const char *numeral_disk_size(double bytes, int decimals, char text[NUMERAL_SIZE])
{
	static const struct rounding as_df = { 1024, 1024, ceil, ceil };

	return write_short(bytes, decimals, &as_df, text);
}

const char *numeral_memory_size(double bytes, int decimals, char text[NUMERAL_SIZE])
{
	static const struct rounding as_free = { 1024, 1000, rint, floor };

	return write_short(bytes, decimals, &as_free, text);
}
