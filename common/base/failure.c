/* SPDX-License-Identifier: MIT */
#include "common/base/failure.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/base/utf8.h"

void failure_set(struct failure *failure, const char *format, ...)
{
	struct failure fresh;
	va_list arguments;

	va_start(arguments, format);
	int length = vsnprintf(fresh.text, sizeof(fresh.text), format, arguments);
	va_end(arguments);
	if (length >= (int)sizeof(fresh.text))
		fresh.text[utf8_whole_length(fresh.text, sizeof(fresh.text) - 1)] = '\0';
	*failure = fresh;
}
