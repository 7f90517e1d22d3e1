/* SPDX-License-Identifier: MIT */
#include "lcdd/menu/address.h"

#include <arpa/inet.h>

#include "common/base/number.h"

static const struct notation {
	size_t groups;
	size_t digits; /* in a group */
	int base;
	int top;
	char separator;
} ipv4_notation = { 4, 3, 10, 0xff, '.' }, ipv6_notation = { 8, 4, 16, 0xffff, ':' };

static const struct notation *notation_of(const struct ip_address *address)
{
	return address->ipv6 ? &ipv6_notation : &ipv4_notation;
}

/* inet_pton() would refuse zeros in front. */
static bool read_ipv4(struct ip_address *address, const char *text)
{
	for (size_t i = 0; i < ipv4_notation.groups; i++) {
		uint32_t group;

		if ((i && *text++ != '.') || !number_scan_digits(&text, 10, &group) ||
		    group > UINT8_MAX)
			return false;
		address->groups[i] = (uint16_t)group;
	}
	return !*text;
}

static bool read_ipv6(struct ip_address *address, const char *text)
{
	if (inet_pton(AF_INET6, text, address->groups) != 1)
		return false;
	for (size_t i = 0; i < ipv6_notation.groups; i++)
		address->groups[i] = ntohs(address->groups[i]);
	return true;
}

bool ip_address_read(struct ip_address *address, bool ipv6, const char *text)
{
	struct ip_address read = { .ipv6 = ipv6 };
	bool valid = ipv6 ? read_ipv6(&read, text) : read_ipv4(&read, text);

	*address = valid ? read : (struct ip_address){ .ipv6 = ipv6 };
	return valid;
}

void ip_address_write(const struct ip_address *address, bool padded, struct buffer *text)
{
	const struct notation *notation = notation_of(address);

	for (size_t i = 0; i < notation->groups; i++) {
		if (i)
			buffer_add_char(text, notation->separator);
		buffer_printf(text, address->ipv6 ? "%0*x" : "%0*u",
			      padded ? (int)notation->digits : 1, (unsigned int)address->groups[i]);
	}
}

size_t ip_address_digits(const struct ip_address *address)
{
	return notation_of(address)->groups * notation_of(address)->digits;
}

size_t ip_address_column(const struct ip_address *address, size_t digit)
{
	return digit + digit / notation_of(address)->digits;
}

void ip_address_step(struct ip_address *address, size_t digit, bool up)
{
	const struct notation *notation = notation_of(address);
	uint16_t *group = &address->groups[digit / notation->digits];
	int change = up ? 1 : -1;

	for (size_t i = digit % notation->digits + 1; i < notation->digits; i++)
		change *= notation->base;
	int sum = *group + change;

	*group = (uint16_t)(sum > notation->top ? 0 : sum < 0 ? notation->top : sum);
}
