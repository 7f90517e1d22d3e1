/* SPDX-License-Identifier: MIT */
/* Names of displays, screens, glyphs and variables. */
#ifndef COMMON_PROTOCOL_NAME_H
#define COMMON_PROTOCOL_NAME_H

#include "common/base/failure.h"

/*
 * A name has up to MAX_NAME_BYTES of ASCII letters, digits and "_-.@/:", or UTF-8 beyond ASCII
 * other than controls. `kind` ("screen") goes into the failure. Returns 0 or -EINVAL.
 */
int name_check(const char *kind, const char *name, struct failure *failure);

#endif
