/* SPDX-License-Identifier: MIT */
/* The calls that take a descriptor. */
#include "tests/standin/preload/handle.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/standin/preload/wrap.h"

#define MAX_DESCRIPTORS 4096

static struct handle *_Atomic handles[MAX_DESCRIPTORS];

struct handle *handle_of(int fd)
{
	return fd >= 0 && fd < MAX_DESCRIPTORS ? handles[fd] : NULL;
}

struct node *handle_identify(struct world *world, uint64_t inode, struct handle *handle)
{
	for (unsigned int i = 0; i < MAX_BUSES + MAX_CHIPS; i++) {
		bool is_bus = i < MAX_BUSES;
		unsigned int number = is_bus ? i : i - MAX_BUSES;
		struct node *node =
			is_bus ? &world->buses[number].node : &world->chips[number].node;

		if (node->present && node->inode == inode) {
			handle->kind = is_bus ? HANDLE_BUS : HANDLE_CHIP;
			handle->number = number;
			handle->generation = node->generation;
			return node;
		}
	}
	return NULL;
}

static void close_descriptors(const struct handle *handle)
{
	close(handle->fd);
	if (handle->kind == HANDLE_LINES)
		close(handle->lock_fd);
}

int handle_keep(const struct handle *handle)
{
	struct handle *copy = handle->fd < MAX_DESCRIPTORS ? malloc(sizeof(*copy)) : NULL;

	if (!copy) {
		close_descriptors(handle);
		return -EMFILE;
	}
	*copy = *handle;
	handles[handle->fd] = copy;
	return handle->fd;
}

int handle_adopt(int fd)
{
	struct handle handle = { .fd = fd };
	struct stat status;
	const struct node *node;
	int error;

	if (fstat(fd, &status) < 0)
		return fd;
	node = handle_identify(world_lock(), status.st_ino, &handle);
	error = node ? node->open_error : 0;
	world_unlock();
	if (error) {
		close(fd);
		return -error;
	}
	return node ? handle_keep(&handle) : fd;
}

static ssize_t with_errno(ssize_t result)
{
	if (result >= 0)
		return result;
	errno = (int)-result;
	return -1;
}

WRAP(int, close, int fd)
{
	struct handle *handle = handle_of(fd);

	if (!handle)
		return NEXT(close)(fd);
	handles[fd] = NULL;
	close_descriptors(handle);
	free(handle);
	return 0;
}

WRAP(ssize_t, read, int fd, void *bytes, size_t count)
{
	const struct handle *handle = handle_of(fd);

	if (handle && handle->kind == HANDLE_BUS)
		return with_errno(i2c_dev_transfer(handle, true, bytes, count));
	return NEXT(read)(fd, bytes, count);
}

WRAP(ssize_t, __read_chk, int fd, void *bytes, size_t count, size_t size)
{
	if (handle_of(fd) && count <= size)
		return wrap_read(fd, bytes, count);
	return NEXT(__read_chk)(fd, bytes, count, size);
}

WRAP(ssize_t, write, int fd, void *bytes, size_t count)
{
	const struct handle *handle = handle_of(fd);

	if (!handle)
		return NEXT(write)(fd, bytes, count);
	return with_errno(handle->kind == HANDLE_BUS ? i2c_dev_transfer(handle, false, bytes, count)
						     : -EINVAL);
}

static int device_ioctl(struct handle *handle, unsigned int request, void *argument)
{
	return (int)with_errno(handle->kind == HANDLE_BUS
				       ? i2c_dev_ioctl(handle, request, argument)
				       : gpio_cdev_ioctl(handle, request, argument));
}

WRAP(int, ioctl, int fd, unsigned long request, ...)
{
	struct handle *handle = handle_of(fd);
	va_list arguments;
	void *argument;

	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);
	return handle ? device_ioctl(handle, (unsigned int)request, argument)
		      : NEXT(ioctl)(fd, request, argument);
}

#if __TIMESIZE == 32
/* Its name in a 32-bit program with 64-bit time. */
__attribute__((visibility("default"), alias("ioctl"))) int
__ioctl_time64(int fd, unsigned long request, ...);
#endif
