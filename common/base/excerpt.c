/* SPDX-License-Identifier: MIT */
#include "common/base/excerpt.h"

#include <stdio.h>
#include <string.h>

struct excerpt excerpt_of(const char *text)
{
	struct excerpt excerpt;
	size_t length = strnlen(text, EXCERPT_BYTES);

	while (length && (text[length] & 0xc0) == 0x80)
		length--;
	snprintf(excerpt.text, sizeof(excerpt.text), "%.*s%s", (int)length, text,
		 text[length] ? "..." : "");
	return excerpt;
}
