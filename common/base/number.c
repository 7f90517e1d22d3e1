/* SPDX-License-Identifier: MIT */
#include "common/base/number.h"

#include <string.h>
#include <strings.h>

#include "common/base/macros.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define MAX_DECIMALS 9

static unsigned int digit_value(char digit)
{
	if (digit >= '0' && digit <= '9')
		return (unsigned int)(digit - '0');
	if ((digit | 0x20) >= 'a' && (digit | 0x20) <= 'f')
		return (unsigned int)((digit | 0x20) - 'a' + 10);
	return UINT_MAX;
}

bool number_scan_digits(const char **text, unsigned int base, uint32_t *number)
{
	const char *start = *text;

	for (*number = 0; digit_value(**text) < base; ++*text) {
		uint64_t longer = (uint64_t)*number * base + digit_value(**text);

		*number = (uint32_t)MIN(longer, UINT32_MAX);
	}
	return *text != start;
}

bool number_scan(const char **text, uint32_t *number)
{
	if (strncasecmp(*text, "0x", 2) != 0)
		return number_scan_digits(text, 10, number);
	*text += 2;
	return number_scan_digits(text, 16, number);
}

bool number_parse(const char *text, uint32_t *number)
{
	return number_scan(&text, number) && !*text;
}

static const struct unit *scan_unit(const char **text, const struct unit *units)
{
	const char *name = *text + strspn(*text, " \t");
	size_t length = strspn(name, LETTERS);

	for (; units->name; units++) {
		if (strlen(units->name) == length && !strncasecmp(name, units->name, length)) {
			*text = name + length;
			return units;
		}
	}
	return NULL;
}

bool number_scan_quantity(const char **text, const struct unit *units, uint64_t *quantity)
{
	uint32_t whole;
	uint32_t fraction = 0;
	uint32_t scale = 1;
	bool has_digits = number_scan_digits(text, 10, &whole);

	if (**text == '.') {
		const char *decimals = ++*text;

		has_digits = number_scan_digits(text, 10, &fraction);
		if (*text - decimals > MAX_DECIMALS)
			return false;
		for (; decimals < *text; decimals++)
			scale *= 10;
	}

	const struct unit *unit = has_digits ? scan_unit(text, units) : NULL;

	if (!unit || (uint64_t)fraction * unit->worth % scale)
		return false;
	*quantity = (uint64_t)whole * unit->worth + (uint64_t)fraction * unit->worth / scale;
	if (whole == UINT32_MAX)
		*quantity = UINT64_MAX;
	return true;
}
