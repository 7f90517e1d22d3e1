/* SPDX-License-Identifier: MIT */
#include "common/program/alloc.h"

#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>

void *required(void *memory)
{
	if (!memory)
		errx(EX_OSERR, "out of memory");
	return memory;
}

void *xcalloc(size_t count, size_t size)
{
	return required(calloc(count ? count : 1, size));
}

void *xreallocarray(void *memory, size_t count, size_t size)
{
	return required(reallocarray(memory, count ? count : 1, size));
}

char *xstrdup(const char *text)
{
	return required(strdup(text));
}

char *xstrndup(const char *text, size_t length)
{
	return required(strndup(text, length));
}

char *xasprintf(const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	if (vasprintf(&text, format, arguments) < 0)
		text = NULL;
	va_end(arguments);
	return required(text);
}
