/* SPDX-License-Identifier: MIT */
#include "lcdd/os/thread.h"

#include <err.h>
#include <errno.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <sysexits.h>

#define STACK_BYTES (256 * 1024)

int thread_start(pthread_t *thread, void *(*run)(void *data), void *data)
{
	pthread_attr_t attributes;
	sigset_t all;
	sigset_t before;

	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_BYTES);
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	int error = pthread_create(thread, &attributes, run, data);

	pthread_sigmask(SIG_SETMASK, &before, NULL);
	pthread_attr_destroy(&attributes);
	return -error;
}

int wakeup_open(void)
{
	int wakeup = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);

	return wakeup < 0 ? -errno : wakeup;
}

int wakeup_new(void)
{
	int wakeup = wakeup_open();

	if (wakeup < 0)
		err(EX_OSERR, "eventfd");
	return wakeup;
}

void wakeup_send(int wakeup)
{
	eventfd_write(wakeup, 1);
}

void wakeup_take(int wakeup)
{
	eventfd_t count;

	eventfd_read(wakeup, &count);
}
