/* SPDX-License-Identifier: MIT */
#include "tests/standin/world.h"

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define SECOND (1000 * SIM_MS)

/* The kernel may end a sleep this much late, to share a wake-up with another timer. */
#define TIMER_SLACK (50 * SIM_US)

static struct world *mapped;

char *world_path(char path[PATH_MAX], const char *format, ...)
{
	const char *root = getenv("STANDIN");
	va_list arguments;
	int length;

	if (!root || strlen(root) >= PATH_MAX / 2)
		errx(EXIT_FAILURE, "STANDIN must name the stand-in's folder");
	length = snprintf(path, PATH_MAX, "%s", root);
	va_start(arguments, format);
	vsnprintf(path + length, PATH_MAX - (size_t)length, format, arguments);
	va_end(arguments);
	return path;
}

char *world_pipe_path(char path[PATH_MAX], unsigned int chip, unsigned int first_line)
{
	return world_path(path, "/edges-%u-%u", chip, first_line);
}

static struct world *map(int flags)
{
	char path[PATH_MAX];
	int fd = open(world_path(path, "/world"), O_RDWR | O_CLOEXEC | flags, 0666);
	void *memory = MAP_FAILED;

	if (fd < 0)
		return NULL;
	if (!(flags & O_CREAT) || ftruncate(fd, sizeof(struct world)) == 0)
		memory =
			mmap(NULL, sizeof(struct world), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	close(fd);
	return memory == MAP_FAILED ? NULL : memory;
}

bool world_create(void)
{
	struct world *world = map(O_CREAT | O_EXCL);
	pthread_mutexattr_t attributes;

	if (!world)
		return false;
	pthread_mutexattr_init(&attributes);
	pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
	pthread_mutex_init(&world->mutex, &attributes);
	return true;
}

static void attach(void)
{
	mapped = map(0);
	if (!mapped)
		err(EXIT_FAILURE, "no stand-in; run `standin init`");
}

struct world *world_lock(void)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;

	pthread_once(&once, attach);
	/* Tests kill drivers at any moment. */
	if (pthread_mutex_lock(&mapped->mutex) == EOWNERDEAD)
		pthread_mutex_consistent(&mapped->mutex);
	return mapped;
}

void world_unlock(void)
{
	pthread_mutex_unlock(&mapped->mutex);
}

sim_time world_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

/* As in the kernel, a signal does not cut a transfer short. */
void world_sleep_until(sim_time time)
{
	sim_time early = time - TIMER_SLACK;
	struct timespec until = { (time_t)(early / SECOND), (long)(early % SECOND) };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		continue;
	while (world_now() < time)
		continue;
}

sim_time rig_advance(struct rig *rig, sim_time time)
{
	if (time > rig->time)
		rig->time = time;
	return rig->time;
}

void rig_power_on(struct world *world, struct rig *rig, sim_time time)
{
	rig->unplugged = false;
	rig->mcp.two_ports = rig->host == SIM_HOST_MCP23017;
	if (rig->host == SIM_HOST_GPIO)
		sim_panel_power_on(&rig->panel, time, world->chips[rig->parent].port);
	else if (rig->host == SIM_HOST_PCF8574)
		sim_pcf8574_power_on(&rig->panel, time);
	else
		sim_mcp_power_on(&rig->mcp, &rig->panel, time);
}

sim_time rig_message(struct rig *rig, sim_time start, uint32_t clock, bool read, uint8_t *bytes,
		     size_t count)
{
	struct sim_panel *panel = &rig->panel;

	start = rig_advance(rig, start);
	if (rig->host == SIM_HOST_PCF8574)
		rig->time = read ? sim_pcf8574_read(panel, start, clock, bytes, count)
				 : sim_pcf8574_write(panel, start, clock, bytes, count);
	else
		rig->time = read ? sim_mcp_read(&rig->mcp, panel, start, clock, bytes, count)
				 : sim_mcp_write(&rig->mcp, panel, start, clock, bytes, count);
	rig_note_changes(rig);
	return rig->time;
}

static bool look_alike(const struct sim_registers *a, const struct sim_registers *b)
{
	return memcmp(a->ddram, b->ddram, sizeof(a->ddram)) == 0 &&
	       memcmp(a->cgram, b->cgram, sizeof(a->cgram)) == 0 && a->shift == b->shift &&
	       a->display_on == b->display_on && a->line_cursor == b->line_cursor &&
	       a->block_cursor == b->block_cursor;
}

void rig_note_changes(struct rig *rig)
{
	for (unsigned int i = 0; i < rig->panel.layout.controllers; i++) {
		if (!look_alike(&rig->seen[i], &rig->panel.controllers[i].registers)) {
			rig->seen[i] = rig->panel.controllers[i].registers;
			rig->changed_at = rig->time;
		}
	}
}

void chip_drive(struct world *world, unsigned int chip, unsigned int line, enum line_state state,
		sim_time time)
{
	struct sim_port *port = &world->chips[chip].port;
	struct sim_port before = *port;
	uint64_t bit = UINT64_C(1) << line;

	port->low = (port->low & ~bit) | (state == LINE_LOW ? bit : 0);
	port->high = (port->high & ~bit) | (state == LINE_HIGH ? bit : 0);
	port->pulled_up = (port->pulled_up & ~bit) | (state == LINE_PULLED_UP ? bit : 0);
	if (memcmp(&before, port, sizeof(before)) == 0)
		return;
	for (struct rig *rig = world->rigs; rig < world->rigs + MAX_RIGS; rig++) {
		if (rig->host == SIM_HOST_GPIO && rig->parent == chip && !rig->unplugged) {
			sim_panel_drive(&rig->panel, rig_advance(rig, time), *port);
			rig_note_changes(rig);
		}
	}
}
