/* SPDX-License-Identifier: MIT */
#include "lcdd/template/cost.h"

#include <stdbool.h>

#define DECODING_COST 8 /* a byte, in a text that is not all printable ASCII */

size_t cost_of_text(const char *text)
{
	size_t length = 0;
	bool plain = true;

	for (; text[length]; length++)
		plain &= text[length] >= ' ' && text[length] <= '~';
	return length * (plain ? 1 : DECODING_COST);
}
