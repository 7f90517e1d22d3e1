/* SPDX-License-Identifier: MIT */
#include "lcdd/setup/setup.h"

#include <stdio.h>
#include <sysexits.h>

#include "lcdd/setup/adjust.h"
#include "lcdd/setup/dialogue.h"
#include "lcdd/setup/drop_in.h"
#include "lcdd/setup/host.h"
#include "lcdd/setup/locate.h"
#include "lcdd/setup/memory_test.h"

int setup_run(const char *config_path)
{
	struct drop_in drop_in;
	struct trial trial;

	drop_in_prepare(&drop_in, config_path);
	host_check_other_drivers();
	trial_init(&trial);
	locate_panel(&trial);
	adjust_until_legible(&trial);
	adjust_size(&trial);
	adjust_rom(&trial);
	if (!memory_test_run(&trial))
		puts("\nIt makes errors. Try shorter wires, a better supply or a slower bus.");
	trial_check(&trial, charlcd_open(trial.lcd));
	trial_check(&trial, charlcd_clear(trial.lcd));
	trial_check(&trial, charlcd_print(trial.lcd, 0, 0, "lcdd"));
	charlcd_close(trial.lcd);
	drop_in_write(&drop_in, &trial);
	dialogue_finish();

	bool in_force = drop_in_is_in_force(&drop_in, &trial);

	trial_release(&trial);
	drop_in_release(&drop_in);
	return in_force ? host_offer_service(config_path) : EX_CONFIG;
}
