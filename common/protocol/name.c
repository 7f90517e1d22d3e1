/* SPDX-License-Identifier: MIT */
#include "common/protocol/name.h"

#include <errno.h>
#include <stdbool.h>
#include <string.h>

#include "common/base/utf8.h"
#include "common/protocol/protocol.h"

#define PUNCTUATION "_-.@/:"

static bool is_control(uint32_t character)
{
	return character < 0x20 || (character >= 0x7f && character < 0xa0);
}

static bool is_allowed(uint32_t character)
{
	return character > 0x7f || (character >= '0' && character <= '9') ||
	       ((character | 0x20) >= 'a' && (character | 0x20) <= 'z') ||
	       strchr(PUNCTUATION, (int)character);
}

/* The failure never repeats the name, which may hold anything. */
int name_check(const char *kind, const char *name, struct failure *failure)
{
	size_t length = strlen(name);

	if (!length)
		return fail(failure, -EINVAL, "the %s name is empty", kind);
	if (length > MAX_NAME_BYTES)
		return fail(failure, -EINVAL, "the %s name is longer than the limit of %d bytes",
			    kind, MAX_NAME_BYTES);
	for (size_t at = 0; at < length;) {
		uint32_t character;
		size_t taken = utf8_read(name + at, length - at, &character);

		if (taken == 1 && character > 0x7f)
			return fail(failure, -EINVAL, "the %s name is not UTF-8", kind);
		if (is_control(character))
			return fail(failure, -EINVAL, "the %s name holds a control character",
				    kind);
		if (!is_allowed(character))
			return fail(failure, -EINVAL,
				    "the %s name may not hold '%c'; use letters, digits and %s",
				    kind, (char)character, PUNCTUATION);
		at += taken;
	}
	return 0;
}
