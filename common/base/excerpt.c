/* SPDX-License-Identifier: MIT */
#include "common/base/excerpt.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/base/utf8.h"

struct excerpt excerpt_of(const char *text, size_t size)
{
	struct excerpt excerpt;
	size_t length = strnlen(text, MIN(size, EXCERPT_BYTES + 1));
	bool cut = length > EXCERPT_BYTES;

	if (cut)
		length = utf8_whole_length(text, EXCERPT_BYTES);
	snprintf(excerpt.text, sizeof(excerpt.text), "%.*s%s", (int)length, text, cut ? "..." : "");
	return excerpt;
}
