/* SPDX-License-Identifier: MIT */
/* A growing string of bytes. */
#ifndef COMMON_PROGRAM_BUFFER_H
#define COMMON_PROGRAM_BUFFER_H

#include <stdarg.h>
#include <stddef.h>

/* All zeros is an empty buffer. Once `data` is set, a NUL follows its `length` bytes. */
struct buffer {
	char *data;
	size_t length;
	size_t capacity;
};

void buffer_add(struct buffer *buffer, const void *bytes, size_t count);
void buffer_add_char(struct buffer *buffer, char byte);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_printf(struct buffer *buffer, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
	__attribute__((format(printf, 2, 0)));

/* Makes room for up to `count` more bytes; buffer_commit() then says how many were put there. */
char *buffer_reserve(struct buffer *buffer, size_t count);
void buffer_commit(struct buffer *buffer, size_t count);

/* The contents as a string, which is "" for an empty buffer. */
const char *buffer_text(const struct buffer *buffer);

/* Removes `count` bytes from the front. */
void buffer_drop(struct buffer *buffer, size_t count);

/* Both leave it empty; buffer_clear() keeps the memory. */
void buffer_clear(struct buffer *buffer);
void buffer_release(struct buffer *buffer);

#endif
