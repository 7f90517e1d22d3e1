/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/mounts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"

/* Takes the next word off `*rest`, and undoes the kernel's escapes, such as \040 for a space. */
static char *next_word(char **rest)
{
	char *word = strsep(rest, " \n"), *out = word;

	for (const char *in = word; in && *in; in++) {
		if (*in == '\\' && strspn(in + 1, "01234567") >= 3) {
			*out++ = (char)((in[1] - '0') * 64 + (in[2] - '0') * 8 + in[3] - '0');
			in += 3;
		} else {
			*out++ = *in;
		}
	}
	if (out)
		*out = '\0';
	return word;
}

/* ID PARENT MAJOR:MINOR ROOT POINT OPTIONS [TAG...] - TYPE SOURCE OPTIONS, by proc(5). */
static bool parse_mount(struct mount *mount)
{
	char *rest = mount->line, *tail = strstr(rest, " - ");
	unsigned long major;

	if (!tail)
		return false;
	*tail = '\0';
	tail += strlen(" - ");
	mount->id = strtoul(rest, &rest, 10);
	mount->parent_id = strtoul(rest, &rest, 10);
	major = strtoul(rest, &rest, 10);
	mount->device = makedev(major, strtoul(rest + (*rest == ':'), &rest, 10));
	rest += *rest == ' ';
	mount->root = next_word(&rest);
	mount->point = next_word(&rest);
	mount->type = next_word(&tail);
	mount->source = next_word(&tail);
	return mount->point && mount->source;
}

struct mount_table mounts_read(const char *root)
{
	char *name = xasprintf("%s/proc/self/mountinfo", root);
	FILE *file = fopen(name, "re");
	struct mount_table table = { 0 };
	struct mount mount = { 0 };
	size_t size = 0;

	free(name);
	if (!file)
		return table;
	while (getline(&mount.line, &size, file) > 0) {
		if (!parse_mount(&mount))
			continue;
		table.mounts = xreallocarray(table.mounts, table.count + 1, sizeof(mount));
		table.mounts[table.count++] = mount;
		mount.line = NULL;
	}
	free(mount.line);
	fclose(file);
	return table;
}

void mounts_release(struct mount_table *table)
{
	for (size_t i = 0; i < table->count; i++)
		free(table->mounts[i].line);
	free(table->mounts);
}

bool path_is_under(const char *path, const char *folder)
{
	size_t length = strlen(folder);

	while (length && folder[length - 1] == '/')
		length--;
	return strncmp(path, folder, length) == 0 && (path[length] == '/' || !path[length]);
}

/* What follows `folder` in a path that is under it: "" or "/a/b". */
static const char *path_after(const char *path, const char *folder)
{
	const char *rest = strcmp(folder, "/") == 0 ? path : path + strlen(folder);

	return strcmp(rest, "/") == 0 ? "" : rest;
}

/* systemd binds /home to itself to make it read-only, whether or not its disk is mounted. */
static bool is_bound_to_itself(const struct mount_table *table, const struct mount *mount)
{
	for (size_t i = 0; i < table->count; i++) {
		const struct mount *parent = &table->mounts[i];

		if (parent->id == mount->parent_id && parent != mount)
			return parent->device == mount->device &&
			       path_is_under(mount->root, parent->root) &&
			       path_is_under(mount->point, parent->point) &&
			       strcmp(path_after(mount->root, parent->root),
				      path_after(mount->point, parent->point)) == 0;
	}
	return false;
}

const struct mount *mounts_holding(const struct mount_table *table, const char *path)
{
	const struct mount *found = NULL;

	/* Of two at one point, the later covers the earlier. */
	for (size_t i = 0; i < table->count; i++) {
		const struct mount *mount = &table->mounts[i];

		if (path_is_under(path, mount->point) &&
		    (!found || strlen(mount->point) >= strlen(found->point)) &&
		    !is_bound_to_itself(table, mount))
			found = mount;
	}
	return found;
}

static bool is_remote(const char *type)
{
	static const char *const prefixes[] = { "nfs",	"cifs", "smb",	  "ceph",     "9p",
						"fuse", "afs",	"autofs", "virtiofs", "lustre" };

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		if (strncmp(type, prefixes[i], strlen(prefixes[i])) == 0)
			return true;
	}
	return false;
}

char *mounts_find_remote(const char *root, const char *path)
{
	struct mount_table table = mounts_read(root);
	const struct mount *mount = mounts_holding(&table, path);
	char *point = mount && is_remote(mount->type) ? xstrdup(mount->point) : NULL;

	mounts_release(&table);
	return point;
}
