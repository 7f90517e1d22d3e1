/* SPDX-License-Identifier: MIT */
/* Which paths hang together when a server stops answering. */
#ifndef LCDD_READINGS_MOUNTS_H
#define LCDD_READINGS_MOUNTS_H

/*
 * The mount point, to be freed, of the network or FUSE file system that `path` is written as
 * being on, or NULL. It reads only the mount table under `root`, and never touches the path.
 */
char *mounts_find_remote(const char *root, const char *path);

#endif
