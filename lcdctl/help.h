/* SPDX-License-Identifier: MIT */
/* --help, from the table of commands. */
#ifndef LCDCTL_HELP_H
#define LCDCTL_HELP_H

#include "common/protocol/request.h"

/* Prints the help for the request's command, its group of commands, or all of lcdctl. */
void help_print(const struct request *request);

/* Tells standard error which --help explains a request that could not be read. */
void help_point_to(const struct request *request);

#endif
