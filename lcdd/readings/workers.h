/* SPDX-License-Identifier: MIT */
/*
 * Threads for calls that can hang. One does all the work, and another starts only when those
 * before it are stuck. The loop never waits for any of them.
 */
#ifndef LCDD_READINGS_WORKERS_H
#define LCDD_READINGS_WORKERS_H

#include <stdbool.h>

#include "lcdd/os/loop.h"

#define MAX_WORKERS 32

struct workers;
struct job;

struct job_type {
	/*
	 * In a worker. Names the job's group, to be freed, or gives NULL. The jobs of a group run
	 * one at a time, so that a hung mount blocks one thread however many paths are on it.
	 */
	char *(*group)(void *data);
	/* In a worker. */
	void (*run)(void *data);
	/* In the loop, after run(). */
	void (*done)(void *data);
	/* In any thread, instead of done(), for a job that workers_free() left behind. */
	void (*discard)(void *data);
};

struct workers *workers_new(struct loop *loop, const struct job_type *type);
void workers_free(struct workers *workers);

/* The job lasts until its done() or discard() is called, or until it is cancelled. */
struct job *workers_submit(struct workers *workers, void *data);

/* Fails, and changes nothing, while a worker is running the job. */
bool workers_cancel(struct workers *workers, struct job *job);

#endif
