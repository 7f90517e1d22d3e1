/* SPDX-License-Identifier: MIT */
#include "common/program/printable.h"

#include <string.h>

#include "common/base/utf8.h"

void buffer_add_printable(struct buffer *buffer, const char *text)
{
	for (const char *end = text + strlen(text); text < end;) {
		char bytes[UTF8_MAX_BYTES];
		uint32_t character;

		text += utf8_read(text, (size_t)(end - text), &character);
		if (character < 0x20 || (character >= 0x7f && character < 0xa0))
			buffer_printf(buffer, "\\x%02x", (unsigned int)character);
		else
			buffer_add(buffer, bytes, utf8_write(character, bytes));
	}
}
