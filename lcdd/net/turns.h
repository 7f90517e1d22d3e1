/* SPDX-License-Identifier: MIT */
/*
 * Shares the event loop among clients by what their requests cost. Those whose last turn was
 * short go first, and the costly ones take one turn between them in each step of the loop.
 */
#ifndef LCDD_NET_TURNS_H
#define LCDD_NET_TURNS_H

#include "lcdd/os/loop.h"

struct turns;
struct turn;

struct turns *turns_new(struct loop *loop);
void turns_free(struct turns *turns); /* after every turn_free() */

/* `take` does a little work, and may free any turn. */
struct turn *turn_new(struct turns *turns, void (*take)(void *data), void *data);
void turn_free(struct turn *turn);

/* Joins the queue for one call of `take`, or leaves it. Asking twice keeps the first place. */
void turn_ask(struct turn *turn, bool wanted);

#endif
