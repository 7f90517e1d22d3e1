/* SPDX-License-Identifier: MIT */
#include "lcdd/os/system_events.h"

#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/signalfd.h>
#include <sys/timerfd.h>
#include <sysexits.h>
#include <unistd.h>

#include "common/program/alloc.h"
#include "lcdd/os/systemd.h"

#define DAY_SECONDS 86400

struct system_events {
	const struct system_listener *listener;
	void *data;
	int signal_fd;
	int clock_fd;
	int zone_fd; /* or -1 */
	struct watch *signal_watch;
	struct watch *clock_watch;
	struct watch *zone_watch;
	struct timer *watchdog;
};

static sigset_t our_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGHUP);
	return signals;
}

void system_events_hold_signals(void)
{
	sigset_t signals = our_signals();

	sigprocmask(SIG_BLOCK, &signals, NULL);
	/* A closed log and a file size limit are errors to report, not reasons to die. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
}

static void on_signal(void *data, uint32_t ready)
{
	const struct system_events *events = data;
	struct signalfd_siginfo info;

	(void)ready;
	if (read(events->signal_fd, &info, sizeof(info)) != sizeof(info))
		return;
	if (info.ssi_signo == SIGHUP)
		events->listener->reload(events->data);
	else
		events->listener->stop(events->data);
}

/* The timer is there only to be cancelled, which the kernel does when the date is set. */
static void arm_clock(const struct system_events *events)
{
	struct itimerspec tomorrow = { .it_value.tv_sec = time(NULL) + DAY_SECONDS };

	timerfd_settime(events->clock_fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &tomorrow,
			NULL);
}

static void on_clock(void *data, uint32_t ready)
{
	const struct system_events *events = data;
	uint64_t expiries;

	(void)ready;
	bool stepped =
		read(events->clock_fd, &expiries, sizeof(expiries)) < 0 && errno == ECANCELED;

	arm_clock(events);
	if (stepped)
		events->listener->clock_stepped(events->data);
}

static void on_zone(void *data, uint32_t ready)
{
	const struct system_events *events = data;
	_Alignas(struct inotify_event) char bytes[4096];
	ssize_t count = read(events->zone_fd, bytes, sizeof(bytes));
	bool changed = false;

	(void)ready;
	for (ssize_t at = 0; at < count;) {
		const struct inotify_event *event = (const struct inotify_event *)(bytes + at);

		changed |= event->len && strcmp(event->name, "localtime") == 0;
		at += (ssize_t)(sizeof(*event) + event->len);
	}
	if (changed)
		events->listener->clock_stepped(events->data);
}

/* The link is replaced, so its folder is watched. Without inotify, a new zone takes a minute. */
static void watch_zone(struct system_events *events, struct loop *loop)
{
	events->zone_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (events->zone_fd >= 0 &&
	    inotify_add_watch(events->zone_fd, "/etc", IN_CREATE | IN_MOVED_TO | IN_CLOSE_WRITE) >=
		    0)
		events->zone_watch = watch_new(loop, events->zone_fd, EPOLLIN, on_zone, events);
}

static void feed_watchdog(void *data)
{
	const struct system_events *events = data;

	systemd_notify("WATCHDOG=1");
	timer_set(events->watchdog, clock_after(clock_now(), systemd_watchdog_interval()));
}

struct system_events *system_events_new(struct loop *loop, const struct system_listener *listener,
					void *data)
{
	struct system_events *events = xcalloc(1, sizeof(*events));
	sigset_t signals = our_signals();

	events->listener = listener;
	events->data = data;
	events->signal_fd = signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC);
	events->clock_fd = timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC);
	if (events->signal_fd < 0 || events->clock_fd < 0)
		err(EX_OSERR, "cannot watch signals and the clock");
	arm_clock(events);
	events->signal_watch = watch_new(loop, events->signal_fd, EPOLLIN, on_signal, events);
	events->clock_watch = watch_new(loop, events->clock_fd, EPOLLIN, on_clock, events);
	watch_zone(events, loop);
	events->watchdog = timer_new(loop, feed_watchdog, events);
	timer_set(events->watchdog, clock_after(clock_now(), systemd_watchdog_interval()));
	return events;
}

void system_events_free(struct system_events *events)
{
	timer_free(events->watchdog);
	watch_free(events->signal_watch);
	watch_free(events->clock_watch);
	watch_free(events->zone_watch);
	if (events->zone_fd >= 0)
		close(events->zone_fd);
	close(events->signal_fd);
	close(events->clock_fd);
	free(events);
}
