/* SPDX-License-Identifier: MIT */
/* The calls that take a descriptor. */
#include "tests/standin/preload/descriptor.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/standin/preload/wrap.h"

#define MAX_DESCRIPTORS 4096

static struct descriptor *_Atomic descriptors[MAX_DESCRIPTORS];

struct descriptor *descriptor_of(int fd)
{
	return fd >= 0 && fd < MAX_DESCRIPTORS ? descriptors[fd] : NULL;
}

struct node *descriptor_identify(struct machine *machine, uint64_t inode,
				 struct descriptor *descriptor)
{
	for (unsigned int i = 0; i < MAX_BUSES + MAX_CHIPS; i++) {
		bool is_bus = i < MAX_BUSES;
		unsigned int number = is_bus ? i : i - MAX_BUSES;
		struct node *node =
			is_bus ? &machine->buses[number].node : &machine->chips[number].node;

		if (node->present && node->inode == inode) {
			descriptor->kind = is_bus ? DESCRIPTOR_BUS : DESCRIPTOR_CHIP;
			descriptor->number = number;
			descriptor->generation = node->generation;
			return node;
		}
	}
	return NULL;
}

static void close_files(const struct descriptor *descriptor)
{
	close(descriptor->fd);
	if (descriptor->kind == DESCRIPTOR_LINES)
		close(descriptor->lock_fd);
}

int descriptor_keep(const struct descriptor *descriptor)
{
	struct descriptor *copy = descriptor->fd < MAX_DESCRIPTORS ? malloc(sizeof(*copy)) : NULL;

	if (!copy) {
		close_files(descriptor);
		return -EMFILE;
	}
	*copy = *descriptor;
	descriptors[descriptor->fd] = copy;
	return descriptor->fd;
}

int descriptor_adopt(int fd)
{
	struct descriptor descriptor = { .fd = fd };
	struct stat status;
	const struct node *node;
	int error;

	if (fstat(fd, &status) < 0)
		return fd;
	node = descriptor_identify(machine_lock(), status.st_ino, &descriptor);
	error = node ? node->open_error : 0;
	machine_unlock();
	if (error) {
		close(fd);
		return -error;
	}
	return node ? descriptor_keep(&descriptor) : fd;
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
	struct descriptor *descriptor = descriptor_of(fd);

	if (!descriptor)
		return NEXT(close)(fd);
	descriptors[fd] = NULL;
	close_files(descriptor);
	free(descriptor);
	return 0;
}

WRAP(ssize_t, read, int fd, void *bytes, size_t count)
{
	const struct descriptor *descriptor = descriptor_of(fd);

	if (descriptor && descriptor->kind == DESCRIPTOR_BUS)
		return with_errno(i2c_dev_transfer(descriptor, true, bytes, count));
	return NEXT(read)(fd, bytes, count);
}

WRAP(ssize_t, __read_chk, int fd, void *bytes, size_t count, size_t size)
{
	if (descriptor_of(fd) && count <= size)
		return wrap_read(fd, bytes, count);
	return NEXT(__read_chk)(fd, bytes, count, size);
}

WRAP(ssize_t, write, int fd, void *bytes, size_t count)
{
	const struct descriptor *descriptor = descriptor_of(fd);

	if (!descriptor)
		return NEXT(write)(fd, bytes, count);
	return with_errno(descriptor->kind == DESCRIPTOR_BUS
				  ? i2c_dev_transfer(descriptor, false, bytes, count)
				  : -EINVAL);
}

static int device_ioctl(struct descriptor *descriptor, unsigned int request, void *argument)
{
	return (int)with_errno(descriptor->kind == DESCRIPTOR_BUS
				       ? i2c_dev_ioctl(descriptor, request, argument)
				       : gpio_cdev_ioctl(descriptor, request, argument));
}

WRAP(int, ioctl, int fd, unsigned long request, ...)
{
	struct descriptor *descriptor = descriptor_of(fd);
	va_list arguments;
	void *argument;

	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);
	return descriptor ? device_ioctl(descriptor, (unsigned int)request, argument)
			  : NEXT(ioctl)(fd, request, argument);
}

#if __TIMESIZE == 32
/* Its name in a 32-bit program with 64-bit time. */
__attribute__((visibility("default"), alias("ioctl"))) int
__ioctl_time64(int fd, unsigned long request, ...);
#endif
