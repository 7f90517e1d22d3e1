/* SPDX-License-Identifier: MIT */
#include "lcdd/screen/condition.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/macros.h"
#include "common/program/alloc.h"
#include "common/program/log.h"
#include "lcdd/template/comparison.h"

#define WARNING_GAP_MS 3600000 /* so that a value that comes and goes cannot fill the log */

struct condition {
	struct comparison *comparison;
	char *screen;
	char *when;
	msec_t when_for;

	bool holds;   /* the comparison did at the last update */
	msec_t since; /* when `holds` last changed */
	bool met;     /* follows `holds`, `when_for` later */

	bool warned; /* that it has no value now */
	msec_t may_warn_at;
};

struct condition *condition_new(struct sources *sources, const char *screen, const char *when,
				msec_t when_for, struct failure *failure)
{
	struct comparison *comparison = comparison_new(sources, when, failure);

	if (!comparison)
		return NULL;
	struct condition *condition = xcalloc(1, sizeof(*condition));

	*condition = (struct condition){ .comparison = comparison,
					 .screen = xstrdup(screen),
					 .when = xstrdup(when),
					 .when_for = when_for };
	return condition;
}

void condition_free(struct condition *condition)
{
	if (!condition)
		return;
	comparison_free(condition->comparison);
	free(condition->when);
	free(condition->screen);
	free(condition);
}

bool condition_resume(struct condition *condition, const struct condition *before)
{
	if (strcmp(condition->when, before->when) != 0)
		return false;
	condition->holds = before->holds;
	condition->since = before->since;
	condition->met = before->met;
	return true;
}

/* A warning that is hidden for lack of a value looks just like one that has no cause to show. */
static void warn_if_blind(struct condition *condition, enum verdict verdict, msec_t now)
{
	if (verdict != VERDICT_NO_VALUE) {
		condition->warned = false;
	} else if (!condition->warned && now >= condition->may_warn_at) {
		log_line(LEVEL_WARNING, "screen %s has no value to compare, so %s counts as false",
			 condition->screen, condition->when);
		condition->warned = true;
		condition->may_warn_at = now + WARNING_GAP_MS;
	}
}

enum condition_event condition_update(struct condition *condition, msec_t now, msec_t *next)
{
	enum verdict verdict = comparison_test(condition->comparison, now, next);
	bool holds = verdict == VERDICT_HOLDS;

	if (verdict == VERDICT_PENDING)
		return CONDITION_UNCHANGED;
	warn_if_blind(condition, verdict, now);
	if (holds != condition->holds)
		condition->since = now;
	condition->holds = holds;
	if (holds == condition->met)
		return CONDITION_UNCHANGED;
	if (now < condition->since + condition->when_for) {
		*next = MIN(*next, condition->since + condition->when_for);
		return CONDITION_UNCHANGED;
	}
	condition->met = holds;
	return holds ? CONDITION_BEGAN : CONDITION_ENDED;
}
