/* SPDX-License-Identifier: MIT */
/* Standard output and standard error. */
#ifndef LCDCTL_OUTPUT_H
#define LCDCTL_OUTPUT_H

#include "common/base/failure.h"

/* Prints "lcdctl: ", the label and the text, made printable, as one line of standard error. */
void output_complain(const char *label, const char *text);

/* If the input is a terminal, says so, since the command would seem to hang. */
void output_note_terminal(int input);

/* Returns 0, or EX_IOERR if anything printed so far could not be written. */
int output_flush(struct failure *failure);

#endif
