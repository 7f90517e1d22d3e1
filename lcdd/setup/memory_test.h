/* SPDX-License-Identifier: MIT */
/* Writes and reads all of a panel's memory many times, and prints a summary for a bug report. */
#ifndef LCDD_SETUP_MEMORY_TEST_H
#define LCDD_SETUP_MEMORY_TEST_H

#include "lcdd/setup/trial.h"

/* It sets `timing = slow` if that cures the errors. Returns false if any remain. */
bool memory_test_run(struct trial *trial);

#endif
