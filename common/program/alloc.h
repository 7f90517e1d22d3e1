/* SPDX-License-Identifier: MIT */
/* Allocation that ends the program when memory runs out. */
#ifndef COMMON_PROGRAM_ALLOC_H
#define COMMON_PROGRAM_ALLOC_H

#include <stddef.h>

/* Passes on what some other allocator gave, unless that is NULL. */
void *required(void *memory) __attribute__((returns_nonnull));

void *xcalloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *xreallocarray(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
char *xstrdup(const char *text) __attribute__((returns_nonnull));
char *xstrndup(const char *text, size_t length) __attribute__((returns_nonnull));
char *xasprintf(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#endif
