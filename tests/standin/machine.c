/* SPDX-License-Identifier: MIT */
#include "tests/standin/machine.h"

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

static struct machine *mapped;

char *machine_path(char path[PATH_MAX], const char *format, ...)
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

char *machine_pipe_path(char path[PATH_MAX], unsigned int chip, unsigned int first_line)
{
	return machine_path(path, "/edges-%u-%u", chip, first_line);
}

static struct machine *map(int flags)
{
	char path[PATH_MAX];
	int fd = open(machine_path(path, "/machine"), O_RDWR | O_CLOEXEC | flags, 0666);
	void *memory = MAP_FAILED;

	if (fd < 0)
		return NULL;
	if (!(flags & O_CREAT) || ftruncate(fd, sizeof(struct machine)) == 0)
		memory = mmap(NULL, sizeof(struct machine), PROT_READ | PROT_WRITE, MAP_SHARED, fd,
			      0);
	close(fd);
	return memory == MAP_FAILED ? NULL : memory;
}

bool machine_create(void)
{
	struct machine *machine = map(O_CREAT | O_EXCL);
	pthread_mutexattr_t attributes;

	if (!machine)
		return false;
	pthread_mutexattr_init(&attributes);
	pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
	pthread_mutex_init(&machine->mutex, &attributes);
	return true;
}

static void attach(void)
{
	mapped = map(0);
	if (!mapped)
		err(EXIT_FAILURE, "no stand-in; run `standin init`");
}

struct machine *machine_lock(void)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;

	pthread_once(&once, attach);
	/* Tests kill drivers at any moment. */
	if (pthread_mutex_lock(&mapped->mutex) == EOWNERDEAD)
		pthread_mutex_consistent(&mapped->mutex);
	return mapped;
}

void machine_unlock(void)
{
	pthread_mutex_unlock(&mapped->mutex);
}

sim_time machine_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

/* As in the kernel, a signal does not cut a transfer short. */
void machine_sleep_until(sim_time time)
{
	sim_time early = time - TIMER_SLACK;
	struct timespec until = { (time_t)(early / SECOND), (long)(early % SECOND) };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		continue;
	while (machine_now() < time)
		continue;
}

sim_time peripheral_advance(struct peripheral *peripheral, sim_time time)
{
	if (time > peripheral->time)
		peripheral->time = time;
	return peripheral->time;
}

void peripheral_power_on(struct machine *machine, struct peripheral *peripheral, sim_time time)
{
	peripheral->unplugged = false;
	if (peripheral->host == SIM_HOST_GPIO)
		sim_panel_power_on(&peripheral->panel, time,
				   machine->chips[peripheral->parent].port);
	for (struct i2c_chip *chip = peripheral->i2c; chip < peripheral->i2c + MAX_I2C_CHIPS;
	     chip++)
		if (chip->kind[0])
			i2c_chip_kind(chip->kind)->power_on(peripheral, chip, time);
}

bool peripheral_receive(struct peripheral *peripheral, struct i2c_chip *chip,
			struct i2c_message message)
{
	message.start = peripheral_advance(peripheral, message.start);
	if (!i2c_chip_kind(chip->kind)->receive(peripheral, chip, &message))
		return false;
	*(message.read ? &chip->bytes_read : &chip->bytes_written) += message.count;
	peripheral->time += sim_i2c_duration(message.clock, message.count);
	peripheral_note_changes(peripheral);
	return true;
}

static bool look_alike(const struct sim_registers *a, const struct sim_registers *b)
{
	return memcmp(a->ddram, b->ddram, sizeof(a->ddram)) == 0 &&
	       memcmp(a->cgram, b->cgram, sizeof(a->cgram)) == 0 && a->shift == b->shift &&
	       a->display_on == b->display_on && a->line_cursor == b->line_cursor &&
	       a->block_cursor == b->block_cursor;
}

void peripheral_note_changes(struct peripheral *peripheral)
{
	for (unsigned int i = 0; i < peripheral->panel.layout.controllers; i++) {
		if (!look_alike(&peripheral->seen[i],
				&peripheral->panel.controllers[i].registers)) {
			peripheral->seen[i] = peripheral->panel.controllers[i].registers;
			peripheral->changed_at = peripheral->time;
		}
	}
}

void chip_drive(struct machine *machine, unsigned int chip, unsigned int line,
		enum line_state state, sim_time time)
{
	struct sim_port *port = &machine->chips[chip].port;
	struct sim_port before = *port;
	uint64_t bit = UINT64_C(1) << line;

	port->low = (port->low & ~bit) | (state == LINE_LOW ? bit : 0);
	port->high = (port->high & ~bit) | (state == LINE_HIGH ? bit : 0);
	port->pulled_up = (port->pulled_up & ~bit) | (state == LINE_PULLED_UP ? bit : 0);
	if (memcmp(&before, port, sizeof(before)) == 0)
		return;
	for (struct peripheral *peripheral = machine->peripherals;
	     peripheral < machine->peripherals + MAX_PERIPHERALS; peripheral++) {
		if (peripheral->host == SIM_HOST_GPIO && peripheral->parent == chip &&
		    !peripheral->unplugged) {
			sim_panel_drive(&peripheral->panel, peripheral_advance(peripheral, time),
					*port);
			peripheral_note_changes(peripheral);
		}
	}
}
