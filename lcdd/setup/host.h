/* SPDX-License-Identifier: MIT */
/* What --setup has to do with the rest of the machine: other drivers, and the service. */
#ifndef LCDD_SETUP_HOST_H
#define LCDD_SETUP_HOST_H

/* If lcdd or LCDd runs, says how to stop it, and gives up unless the user insists. */
void host_check_other_drivers(void);

/* Offers to start the service, if it would read this config. Returns an exit code. */
int host_offer_service(const char *config_path);

#endif
