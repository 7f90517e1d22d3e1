/* SPDX-License-Identifier: MIT */
#include "lcdd/os/systemd.h"

#if WITH_SYSTEMD

#include <sys/socket.h>
#include <systemd/sd-daemon.h>

#include "common/base/macros.h"
#include "common/program/log.h"

int systemd_socket(void)
{
	int count = sd_listen_fds(1);

	if (count <= 0)
		return -1;
	if (count > 1)
		log_line(LEVEL_WARNING, "systemd passed %d sockets; only the first is served",
			 count);
	if (sd_is_socket_unix(SD_LISTEN_FDS_START, SOCK_STREAM, 1, NULL, 0) > 0)
		return SD_LISTEN_FDS_START;
	log_line(LEVEL_WARNING, "systemd passed something other than a listening UNIX socket");
	return -1;
}

void systemd_notify(const char *state)
{
	sd_notify(0, state);
}

msec_t systemd_watchdog_interval(void)
{
	uint64_t limit_us;

	/* Half of the limit, as sd_watchdog_enabled(3) advises. */
	return sd_watchdog_enabled(0, &limit_us) > 0 ? (msec_t)MAX(limit_us / 2000, 1) : 0;
}

#else

int systemd_socket(void)
{
	return -1;
}

void systemd_notify(const char *state)
{
	(void)state;
}

msec_t systemd_watchdog_interval(void)
{
	return 0;
}

#endif
