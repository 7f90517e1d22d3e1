/* SPDX-License-Identifier: MIT */
#include "lcdd/template/cost.h"

/* Of a byte. A text that is all printable ASCII takes a short cut through the decoder. */
#define DECODING_COST 3
#define SPELLING_COST 16 /* beyond ASCII, it may be composed, spelled out and transliterated */

size_t cost_of_text(const char *text, size_t size)
{
	size_t printable = 0, beyond_ascii = 0;

	for (size_t i = 0; i < size; i++) {
		printable += text[i] >= ' ' && text[i] <= '~';
		beyond_ascii += (unsigned char)text[i] >= 0x80;
	}
	if (printable == size)
		return size;
	return (size - beyond_ascii) * DECODING_COST + beyond_ascii * SPELLING_COST;
}
