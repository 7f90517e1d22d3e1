/* SPDX-License-Identifier: MIT */
#include "lcdd/net/pacing.h"

#include "common/base/macros.h"

/* A client that takes less to send its next command is not waiting for a timer of its own. */
#define LEAST_PAUSE_MS 10

void pacing_note_event(struct pacing *pacing)
{
	pacing->send_at = pacing->replied_at + PACING_GAP_MS;
	if (pacing->state == PACING_NO_EVENT)
		pacing->state = PACING_EVENT;
}

void pacing_note_round_trip(struct pacing *pacing, msec_t now)
{
	msec_t pause = now - pacing->replied_at;

	if (pause >= LEAST_PAUSE_MS)
		pacing->round_trips -= MIN(pause, pacing->round_trips);
	if (pacing->round_trips < PACING_BURST)
		pacing->round_trips++;
	else
		pacing->lines_at = pacing->replied_at + PACING_INTERVAL_MS;
}

void pacing_note_reply(struct pacing *pacing, msec_t now)
{
	pacing->replied_at = now;
	pacing->state = PACING_NO_EVENT;
}

msec_t pacing_line_due(struct pacing *pacing, msec_t now)
{
	/* However old the event is, the client may not read it until it has sent this line. */
	if (pacing->state == PACING_EVENT) {
		pacing->state = PACING_GAP_SET;
		pacing->lines_at = MAX(now, pacing->send_at) + PACING_GAP_MS;
	}
	return pacing->lines_at;
}
