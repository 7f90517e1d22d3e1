/* SPDX-License-Identifier: MIT */
/* Untrusted text, made safe for a terminal, a log or a line of the protocol. */
#ifndef COMMON_PROGRAM_PRINTABLE_H
#define COMMON_PROGRAM_PRINTABLE_H

#include "common/program/buffer.h"

/* Adds `text` as valid UTF-8, with each control character spelt out as \xHH. */
void buffer_add_printable(struct buffer *buffer, const char *text);

#endif
