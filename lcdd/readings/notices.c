/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/notices.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "common/program/alloc.h"
#include "lcdd/readings/netlink.h"

struct subscription {
	struct watch *watch; /* NULL while it is not listening */
	int fd;
};

struct notices {
	struct loop *loop;
	notice_fn *heard;
	void *data;
	struct subscription subscriptions[TOPIC_COUNT];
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
	if (netlink_changed(notices->subscriptions[TOPIC_NETWORK].fd))
		notices->heard(notices->data, TOPIC_NETWORK);
}

bool notices_listen(struct notices *notices, enum topic topic)
{
	struct subscription *subscription = &notices->subscriptions[topic];
	bool network = topic == TOPIC_NETWORK;

	if (topic == TOPIC_NONE || subscription->watch)
		return subscription->watch != NULL;
	subscription->fd = network ? netlink_subscribe()
				   : open("/proc/sys/kernel/hostname", O_RDONLY | O_CLOEXEC);
	if (subscription->fd < 0)
		return false;
	subscription->watch =
		watch_new(notices->loop, subscription->fd, network ? EPOLLIN : EPOLLPRI,
			  network ? on_network : on_hostname, notices);
	return true;
}

void notices_stop(struct notices *notices, enum topic topic)
{
	struct subscription *subscription = &notices->subscriptions[topic];

	if (!subscription->watch)
		return;
	watch_free(subscription->watch);
	subscription->watch = NULL;
	close(subscription->fd);
}
