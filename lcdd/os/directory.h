/* SPDX-License-Identifier: MIT */
/* Directories that the daemon makes for itself. */
#ifndef LCDD_OS_DIRECTORY_H
#define LCDD_OS_DIRECTORY_H

/* As `mkdir -p`. Returns 0 or a negative errno. */
int directory_make(const char *path);

#endif
