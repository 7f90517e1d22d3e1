/* SPDX-License-Identifier: MIT */
/* Small macros that C lacks. MIN and MAX come from <sys/param.h>. */
#ifndef COMMON_BASE_MACROS_H
#define COMMON_BASE_MACROS_H

#include <sys/param.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#endif
