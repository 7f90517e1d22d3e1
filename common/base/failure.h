/* SPDX-License-Identifier: MIT */
/* The sentence that goes with an error code. */
#ifndef COMMON_BASE_FAILURE_H
#define COMMON_BASE_FAILURE_H

struct failure {
	char text[512];
};

/* The arguments may include the failure's own text, to put context around it. */
void failure_set(struct failure *failure, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

/* Sets the text and yields `code`. A macro, so that static analysis sees the value. */
#define fail(failure, code, ...) (failure_set((failure), __VA_ARGS__), (code))

#endif
