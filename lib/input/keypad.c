/* SPDX-License-Identifier: MIT */
#include "lib/input/keypad.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "common/base/macros.h"
#include "lib/os/gpio.h"

/*
 * How long a level must last to count. Tactile switches are rated to bounce for 5 or 10 ms, a
 * spike from a relay is far shorter, and a finger's quickest tap is far longer.
 */
#define PRESS_MS 10
#define RELEASE_MS 20

#define NS_PER_MS 1000000

/* So that a line which never stops moving cannot hold the caller. */
#define MAX_EDGES_PER_READ 256

struct key {
	struct gpio_lines *line; /* NULL if there is no such button */
	bool down;		 /* debounced */
	bool settling;		 /* the last edge has not yet lasted long enough to count */
	struct gpio_edge last;
	msec_t last_seen;
	bool has_next;
	struct gpio_edge next; /* read ahead, to put the lines' edges in order */
};

struct keypad {
	int epoll_fd;
	struct key keys[GPIO_BUTTON_COUNT];
};

static int read_level(const struct key *key, bool *high, struct failure *failure)
{
	uint32_t levels = 0;
	int error = gpio_get(key->line, &levels, failure);

	*high = levels != 0;
	return error;
}

static int watch_failed(struct failure *failure)
{
	int error = -errno;

	return fail(failure, error, "cannot watch the buttons: %s", strerror(-error));
}

static int claim_key(const struct keypad *keypad, struct key *key, const char *chip,
		     const struct pin *pin, struct failure *failure)
{
	struct epoll_event interest = { .events = EPOLLIN };
	int error = gpio_claim_edges(chip, pin, &key->line, failure);

	if (error)
		return error;
	if (epoll_ctl(keypad->epoll_fd, EPOLL_CTL_ADD, gpio_edge_fd(key->line), &interest) < 0)
		return watch_failed(failure);
	/* A button that is already held is not a press. */
	error = read_level(key, &key->last.high, failure);
	key->down = !key->last.high;
	return error;
}

int keypad_open(const char *chip, const struct pin pins[GPIO_BUTTON_COUNT], struct keypad **keypad,
		struct failure *failure)
{
	struct keypad *opened = calloc(1, sizeof(*opened));

	if (!opened)
		return fail(failure, -ENOMEM, "out of memory");
	opened->epoll_fd = epoll_create1(EPOLL_CLOEXEC);

	int error = opened->epoll_fd < 0 ? watch_failed(failure) : 0;

	for (size_t i = 0; i < GPIO_BUTTON_COUNT && !error; i++)
		if (pins[i].kind == PIN_NUMBER || pins[i].kind == PIN_NAME)
			error = claim_key(opened, &opened->keys[i], chip, &pins[i], failure);
	if (error)
		keypad_close(opened);
	else
		*keypad = opened;
	return error;
}

void keypad_close(struct keypad *keypad)
{
	if (!keypad)
		return;
	for (size_t i = 0; i < GPIO_BUTTON_COUNT; i++)
		gpio_release(keypad->keys[i].line);
	if (keypad->epoll_fd >= 0)
		close(keypad->epoll_fd);
	free(keypad);
}

static msec_t settle_ms(const struct key *key)
{
	return key->last.high ? RELEASE_MS : PRESS_MS;
}

/* One more, because both ends of the span are rounded down. */
static msec_t settles_at(const struct key *key)
{
	return key->settling ? key->last_seen + settle_ms(key) + 1 : NEVER;
}

static void take_edge(struct key *key, struct gpio_edge edge)
{
	key->last = edge;
	key->last_seen = clock_now();
	key->settling = true;
}

/* Accepts the last edge's level. True if that makes a press. */
static bool settle(struct key *key)
{
	bool pressed = !key->down && !key->last.high;

	key->down = !key->last.high;
	return pressed;
}

/* Points `oldest` at the key with the oldest unread edge, or at NULL. */
static int read_ahead(struct keypad *keypad, struct key **oldest, struct failure *failure)
{
	*oldest = NULL;
	for (struct key *key = keypad->keys; key < keypad->keys + GPIO_BUTTON_COUNT; key++) {
		if (key->line && !key->has_next) {
			int count = gpio_read_edge(key->line, &key->next, failure);

			if (count < 0)
				return count;
			key->has_next = count > 0;
		}
		if (key->has_next && (!*oldest || key->next.ns < (*oldest)->next.ns))
			*oldest = key;
	}
	return 0;
}

/* Settles the keys that had been still for long enough by the kernel's time `ns`. */
static bool settle_before(struct keypad *keypad, uint64_t ns, enum charlcd_button *button)
{
	for (size_t i = 0; i < GPIO_BUTTON_COUNT; i++) {
		struct key *key = &keypad->keys[i];

		if (key->settling && ns >= key->last.ns + (uint64_t)settle_ms(key) * NS_PER_MS &&
		    settle(key)) {
			*button = (enum charlcd_button)i;
			return true;
		}
	}
	return false;
}

/* The kernel drops edges when its queue is full, so the last one may not be the line's level. */
static int confirm_level(struct key *key, msec_t now, struct failure *failure)
{
	struct gpio_edge missed = { .ns = key->last.ns +
					  (uint64_t)(now - key->last_seen) * NS_PER_MS };
	int error = read_level(key, &missed.high, failure);

	key->settling = false;
	if (!error && missed.high != key->last.high)
		take_edge(key, missed);
	return error;
}

/* Settles the keys that have been still for long enough, given that no edge came before `now`. */
static int settle_quiet(struct keypad *keypad, msec_t now, enum charlcd_button *button,
			struct failure *failure)
{
	for (size_t i = 0; i < GPIO_BUTTON_COUNT; i++) {
		struct key *key = &keypad->keys[i];

		if (now < settles_at(key))
			continue;
		if (settle(key)) {
			*button = (enum charlcd_button)i;
			return 1;
		}

		int error = confirm_level(key, now, failure);

		if (error)
			return error;
	}
	return 0;
}

int keypad_read(struct keypad *keypad, enum charlcd_button *button, struct failure *failure)
{
	for (int edges = 0; edges < MAX_EDGES_PER_READ; edges++) {
		msec_t now = clock_now();
		struct key *oldest;
		int error = read_ahead(keypad, &oldest, failure);

		if (error)
			return error;
		if (!oldest)
			return settle_quiet(keypad, now, button, failure);
		if (settle_before(keypad, oldest->next.ns, button))
			return 1;
		take_edge(oldest, oldest->next);
		oldest->has_next = false;
	}
	return 0;
}

int keypad_fd(const struct keypad *keypad)
{
	return keypad->epoll_fd;
}

msec_t keypad_deadline(const struct keypad *keypad)
{
	msec_t deadline = NEVER;

	for (size_t i = 0; i < GPIO_BUTTON_COUNT; i++)
		deadline =
			MIN(deadline, keypad->keys[i].has_next ? 0 : settles_at(&keypad->keys[i]));
	return deadline;
}
