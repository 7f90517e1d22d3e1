/* SPDX-License-Identifier: MIT */
/* Taking the place of functions in the C library. */
#ifndef TESTS_STANDIN_PRELOAD_WRAP_H
#define TESTS_STANDIN_PRELOAD_WRAP_H

#include <dlfcn.h>
#include <stddef.h>

/* Starts a definition that the dynamic linker knows as `name`, whatever the headers say of that. */
#define WRAP(type, name, ...)                                                                      \
	static void *_Atomic next_##name;                                                          \
	__attribute__((visibility("default"))) type wrap_##name(__VA_ARGS__) __asm__(#name);       \
	type wrap_##name(__VA_ARGS__)

static inline void *find_next(void *_Atomic *cache, const char *name)
{
	if (*cache == NULL)
		*cache = dlsym(RTLD_NEXT, name);
	return *cache;
}

/* The function that was replaced. */
#define NEXT(name) ((__typeof__(wrap_##name) *)find_next(&next_##name, #name))

#endif
