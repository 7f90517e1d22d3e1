/* SPDX-License-Identifier: MIT */
/* The stat calls of a 32-bit program with 64-bit time, as all are on Debian 13 for armhf. */
#undef _TIME_BITS
#define _TIME_BITS 64

#include "tests/standin/preload/paths.h"

#if __TIMESIZE == 32
WRAP_STAT(__stat64_time64, __lstat64_time64, __fstat64_time64, stat)
#endif
