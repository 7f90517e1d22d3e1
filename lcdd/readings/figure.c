/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/figure.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define SPACES " \t\r\n"
#define MINUS_SIGN "\xe2\x88\x92"

static const char prefixes[] = "KMGT";

static const char *skip_exponent(const char *text)
{
	const char *digits;

	if (*text != 'e' && *text != 'E')
		return text;
	digits = text + 1 + (text[1] == '+' || text[1] == '-');
	return isdigit((unsigned char)*digits) ? digits + strspn(digits, DIGITS) : text;
}

/* Finds the end itself, because strtod() would also take hexadecimal, "inf" and "nan". */
static double scan_unsigned(const char *text, const char **end)
{
	size_t whole = strspn(text, DIGITS);
	size_t fraction = 0;
	char plain[64] = "";

	if (text[whole] == '.' || text[whole] == ',')
		fraction = strspn(text + whole + 1, DIGITS);
	*end = skip_exponent(text + whole + (fraction ? fraction + 1 : 0));
	if (whole + fraction == 0 || (size_t)(*end - text) >= sizeof(plain))
		return NAN;
	memcpy(plain, text, (size_t)(*end - text));
	if (fraction)
		plain[whole] = '.';
	return strtod(plain, NULL);
}

/* Only a letter that stands alone multiplies: 5M does, and 5Mbit does not. */
static double scan_multiplier(const char **text)
{
	const char *letter = *text;
	const char *prefix = *letter ? strchr(prefixes, *letter == 'k' ? 'K' : *letter) : NULL;

	if (!prefix || isalpha((unsigned char)letter[1]))
		return 1;
	(*text)++;
	return pow(1000, (double)(prefix - prefixes + 1));
}

double figure_scan(const char *text, const char **end)
{
	double number = 1;

	if (strncmp(text, MINUS_SIGN, strlen(MINUS_SIGN)) == 0) {
		number = -1;
		text += strlen(MINUS_SIGN);
	} else if (*text == '-' || *text == '+') {
		number = *text++ == '-' ? -1 : 1;
	}
	number *= scan_unsigned(text, end);
	number *= scan_multiplier(end);
	return isfinite(number) ? number : NAN;
}

double figure_in(const char *text)
{
	const char *rest;
	double number = figure_scan(text + strspn(text, SPACES), &rest);

	/* More digits in the same word make it something else: 12:30, 10.0.0.1, 3/10. */
	return strcspn(rest, DIGITS) < strcspn(rest, SPACES) ? NAN : number;
}

const char *figure_format_short(double amount, char text[FIGURE_SHORT_SIZE])
{
	size_t step = 0;
	char unit[2] = "";

	while (amount >= 999.5 && prefixes[step]) {
		amount /= 1000;
		unit[0] = prefixes[step++];
	}
	snprintf(text, FIGURE_SHORT_SIZE, "%.*f%s", step && amount < 9.95, fmin(amount, 999), unit);
	return text;
}
