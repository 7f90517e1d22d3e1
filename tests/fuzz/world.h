/* SPDX-License-Identifier: MIT */
/* A daemon's insides, on a simulated panel and with no files, for the targets that need one. */
#ifndef TESTS_FUZZ_WORLD_H
#define TESTS_FUZZ_WORLD_H

#include "lcdd/world/world.h"
#include "tests/fuzz/fuzz.h"

static inline void ignore_change(void *data)
{
	(void)data;
}

static inline struct world *fuzz_world_new(void)
{
	static const struct config_source source = { .simulate = true, .sim_size = "20x4" };
	static const struct config *config;
	struct world *world = world_new(loop_new(), ignore_change, NULL);
	struct failure failure;

	if (!config)
		config = config_load(&source, &failure);
	require(config);
	world_configure(world, config);
	return world;
}

static inline void fuzz_world_free(struct world *world)
{
	struct loop *loop = world->loop;

	world_free(world);
	loop_free(loop);
}

#endif
