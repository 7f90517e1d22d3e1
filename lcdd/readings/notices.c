/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/notices.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "common/program/alloc.h"
#include "lcdd/readings/netlink.h"

struct listener {
	struct watch *watch; /* NULL while it is not listening */
	int fd;
};

struct notices {
	struct loop *loop;
	notice_fn *heard;
	void *data;
	struct listener listeners[TOPIC_COUNT];
};

struct notices *notices_new(struct loop *loop, notice_fn *heard, void *data)
{
	struct notices *notices = xcalloc(1, sizeof(*notices));

	*notices = (struct notices){ .loop = loop, .heard = heard, .data = data };
	return notices;
}

void notices_free(struct notices *notices)
{
	for (enum topic topic = TOPIC_NONE; topic < TOPIC_COUNT; topic++)
		notices_stop(notices, topic);
	free(notices);
}

/* The file polls as EPOLLPRI once for each rename, with no need to read it. */
static void on_hostname(void *data, uint32_t events)
{
	struct notices *notices = data;

	(void)events;
	notices->heard(notices->data, TOPIC_HOSTNAME);
}

static void on_network(void *data, uint32_t events)
{
	struct notices *notices = data;

	(void)events;
	if (netlink_changed(notices->listeners[TOPIC_NETWORK].fd))
		notices->heard(notices->data, TOPIC_NETWORK);
}

bool notices_listen(struct notices *notices, enum topic topic)
{
	struct listener *listener = &notices->listeners[topic];
	bool network = topic == TOPIC_NETWORK;

	if (topic == TOPIC_NONE || listener->watch)
		return listener->watch != NULL;
	listener->fd = network ? netlink_subscribe()
			       : open("/proc/sys/kernel/hostname", O_RDONLY | O_CLOEXEC);
	if (listener->fd < 0)
		return false;
	listener->watch = watch_new(notices->loop, listener->fd, network ? EPOLLIN : EPOLLPRI,
				    network ? on_network : on_hostname, notices);
	return true;
}

void notices_stop(struct notices *notices, enum topic topic)
{
	struct listener *listener = &notices->listeners[topic];

	if (!listener->watch)
		return;
	watch_free(listener->watch);
	listener->watch = NULL;
	close(listener->fd);
}
