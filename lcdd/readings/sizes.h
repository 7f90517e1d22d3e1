/* SPDX-License-Identifier: MIT */
/* How much of a disk, the memory or the swap space is taken. */
#ifndef LCDD_READINGS_SIZES_H
#define LCDD_READINGS_SIZES_H

/* In bytes. Blocks that a file system reserves are in `total`, but neither used nor free. */
struct sizes {
	double used;
	double free;
	double total;
};

#endif
