/* SPDX-License-Identifier: MIT */
#include "common/protocol/protocol.h"

#include <stddef.h>

const char *const priority_words[] = { "low", "normal", "alert", NULL };
const char *const align_words[] = { "left", "center", "right", NULL };
const char *const overflow_words[] = { "auto", "wrap", "scroll", "clip", NULL };
const char *const button_words[] = { "next", "previous", "dismiss", "backlight",
				     "down", "menu",	 NULL };
