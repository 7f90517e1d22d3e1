/* SPDX-License-Identifier: MIT */
/* Config files into a document. */
#ifndef LCDD_CONFIG_READER_H
#define LCDD_CONFIG_READER_H

#include "lcdd/config/document.h"

/* Reads PATH, and then each PATH.d/NAME.conf, sorted as strcmp() does. Gives 0 or -errno. */
int reader_read(struct document *document, const char *path, struct failure *failure);

#endif
