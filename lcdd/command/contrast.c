/* SPDX-License-Identifier: MIT */
/* `contrast`: prints it, or changes it until the next reload or restart. */
#include <sysexits.h>

#include "common/base/excerpt.h"
#include "common/base/number.h"
#include "common/program/alloc.h"
#include "lcdd/command/handlers.h"

/* The library knows what each kind of panel has instead, and says so when it is asked to set it. */
static int refuse(struct session *session)
{
	const struct display_config *config = session->display->config;
	struct charlcd *copy = required(charlcd_clone(config->hardware));

	charlcd_set_contrast(copy, 0);
	failure_set(&session->failure, "display %s: %s", config->name, charlcd_error(copy));
	charlcd_free(copy);
	return EX_USAGE;
}

int run_contrast(struct session *session, const struct request *request)
{
	struct display *display = session->display;
	uint32_t contrast;

	if (display->contrast == NO_CONTRAST)
		return refuse(session);
	if (request->operand_count == 0) {
		session_data(session, "%d", display->contrast);
		return 0;
	}
	if (!number_parse(request->operands[0], &contrast) || contrast > CHARLCD_CONTRAST_MAX)
		return fail(&session->failure, EX_USAGE,
			    "contrast takes a number from 0 to %d, not '%s'", CHARLCD_CONTRAST_MAX,
			    excerpt(request->operands[0]));
	display->contrast = (int)contrast;
	display_invalidate(display);
	session_warn_offline(session);
	return 0;
}
