/* SPDX-License-Identifier: MIT */
/* The inside of a handle, for the files that implement charlcd.h. */
#ifndef LIB_HANDLE_H
#define LIB_HANDLE_H

#include "charlcd.h"
#include "common/failure.h"
#include "lib/settings/settings.h"

struct charlcd {
	struct settings settings;
	struct failure failure;
};

#endif
