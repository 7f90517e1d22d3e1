/* SPDX-License-Identifier: MIT */
/* An IP address that is being changed one digit at a time. */
#ifndef LCDD_MENU_ADDRESS_H
#define LCDD_MENU_ADDRESS_H

#include <stdbool.h>
#include <stdint.h>

#include "common/program/buffer.h"

struct ip_address {
	bool ipv6;
	uint16_t groups[8];
};

/* False, with an address of all zeros, if the text is no address of that kind. */
bool ip_address_read(struct ip_address *address, bool ipv6, const char *text);

/* Every group is written. `padded` gives them all their digits, as in 010.000.000.001. */
void ip_address_write(const struct ip_address *address, bool padded, struct buffer *text);

/* Digits count from 0 in the padded form, without its separators. */
size_t ip_address_digits(const struct ip_address *address);
size_t ip_address_column(const struct ip_address *address, size_t digit);

/* Adds or subtracts the digit's weight. A group that passes one end goes to the other. */
void ip_address_step(struct ip_address *address, size_t digit, bool up);

#endif
