/* SPDX-License-Identifier: MIT */
/* What whole bytes do to the model's registers. Each call returns how long that takes. */
#ifndef LIB_SIM_EXECUTE_H
#define LIB_SIM_EXECUTE_H

#include "lib/sim/controller.h"

sim_time sim_execute_instruction(struct sim_controller *controller, uint8_t code);
sim_time sim_execute_write(struct sim_controller *controller, uint8_t data);
sim_time sim_execute_read(struct sim_controller *controller);

/* The state that the reset circuit leaves. It does not touch CGRAM. */
void sim_execute_reset(struct sim_registers *registers);

#endif
