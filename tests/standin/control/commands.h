/* SPDX-License-Identifier: MIT */
/* The commands of `standin`. Each is called with the world locked, and returns with it locked. */
#ifndef TESTS_STANDIN_CONTROL_COMMANDS_H
#define TESTS_STANDIN_CONTROL_COMMANDS_H

#include "tests/standin/world.h"

void create_trees(void);
void command_bus(struct world *world);
void command_chip(struct world *world);
void command_remove(struct world *world);
void command_panel(struct world *world);

void command_text(struct world *world);
void command_codes(struct world *world);
void command_dots(struct world *world);
void command_glyph(struct world *world);

void command_state(struct world *world);
void command_get(struct world *world);
void command_forget(struct world *world);

void command_fault(struct world *world);
void command_replay(struct world *world);
void command_press(struct world *world);

#endif
