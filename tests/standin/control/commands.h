/* SPDX-License-Identifier: MIT */
/* The commands of `standin`. Each is called with the machine locked, and returns with it locked. */
#ifndef TESTS_STANDIN_CONTROL_COMMANDS_H
#define TESTS_STANDIN_CONTROL_COMMANDS_H

#include "tests/standin/machine.h"

void create_trees(void);
void command_bus(struct machine *machine);
void command_chip(struct machine *machine);
void command_remove(struct machine *machine);
void command_panel(struct machine *machine);
void command_board(struct machine *machine);

void command_text(struct machine *machine);
void command_codes(struct machine *machine);
void command_dots(struct machine *machine);
void command_glyph(struct machine *machine);

void command_state(struct machine *machine);
void command_get(struct machine *machine);
void command_forget(struct machine *machine);

void command_fault(struct machine *machine);
void command_replay(struct machine *machine);
void command_press(struct machine *machine);

#endif
