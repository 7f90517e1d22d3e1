/* SPDX-License-Identifier: MIT */
/* Ten thousand faults at random moments, among random draws, for each way to do upkeep. */
#include "tests/unit/driver/glass.h"

/* Emulated processors take fewer. */
#ifndef SOAK_PANELS
#define SOAK_PANELS 100
#endif
#define FAULTS_PER_PANEL 100

#define CHECK_EVERY SIM_SECOND
#define REFRESH_EVERY (10 * SIM_SECOND)
#define RETRY_EVERY (SIM_SECOND / 2)
#define QUICKLY (2 * SIM_SECOND)
#define BY_REFRESH (REFRESH_EVERY + SIM_SECOND)
#define NOT_DUE INT64_MAX

enum {
	POWER_CUT = SIM_FAULT_KINDS,
	UNPLUGGED,
	NODE_REPLACED,
	TRANSFER_FAILS,
	FAULT_KINDS,
};

static const int errors[] = { -EIO, -ENXIO, -EREMOTEIO, -ETIMEDOUT, -EAGAIN };

static struct {
	struct charlcd *lcd;
	struct charlcd_frame *frame;
	bool in_slices, offline;
	bool between_slices;
	sim_time next_draw, next_check, next_refresh;
	uint32_t draw_gap_ms;
} host;

static struct {
	unsigned int kind;
	sim_time strikes_at, ends_at, deadline;
} fault;

/* Dark, which a repair must keep. A dark OLED would show nothing to judge. */
static enum charlcd_light host_light(void)
{
	return rig.setup.ws0010 ? CHARLCD_LIGHT_ON : CHARLCD_LIGHT_OFF;
}

static sim_time time_allowed(void)
{
	if (fault.kind > POWER_CUT)
		return QUICKLY;
	if (fault.kind == POWER_CUT && rig.board.host != SIM_HOST_GPIO &&
	    rig.board.host != SIM_HOST_PCF8574)
		return QUICKLY;
	if (fault.kind > SIM_FAULT_BROWN_OUT && fault.kind != POWER_CUT)
		return BY_REFRESH;
	return rig_reads_back() && !rig.setup.eight_bit ? QUICKLY : BY_REFRESH;
}

static void strike(void)
{
	fault.strikes_at = NOT_DUE;
	if (fault.kind < SIM_FAULT_KINDS) {
		sim_inject(&rig.panel, rig.now, fault.kind, rig_random(1 << 20));
	} else if (fault.kind == POWER_CUT) {
		rig_power_on();
	} else if (fault.kind == TRANSFER_FAILS) {
		rig.failure = errors[rig_random(ARRAY_SIZE(errors))];
		rig.fails_after = rig_random(40);
		return;
	} else {
		if (fault.kind == UNPLUGGED && rig.board.host != SIM_HOST_GPIO)
			rig.absent = errors[rig_random(ARRAY_SIZE(errors))];
		else
			rig.node_missing = true;
		fault.ends_at = rig.now + CHECK_EVERY + rig_random(2000) * SIM_MS;
		return;
	}
	fault.deadline = rig.now + time_allowed();
}

/* Also runs between any two bytes, so that faults land inside draws, checks and refreshes. */
static void advance_fault(void)
{
	if (rig.now >= fault.strikes_at)
		strike();
	/* A pulse is lost only once one is sent, and a WS0010's synchronisation has none to spare.
	 */
	if (rig.setup.ws0010 &&
	    rig.panel.controllers[0].pulses_to_miss + rig.panel.controllers[1].pulses_to_miss > 0)
		fault.deadline = rig.now + time_allowed();
}

static void end_outage(void)
{
	rig.node += rig.node_missing;
	rig.node_missing = false;
	rig.absent = 0;
	rig_power_on();
	fault.ends_at = NOT_DUE;
	fault.deadline = rig.now + time_allowed();
}

static void note_result(int result)
{
	if (result >= 0)
		return;
	host.offline = true;
	host.next_refresh = rig.now + RETRY_EVERY;
	if (fault.kind == TRANSFER_FAILS && fault.deadline == NOT_DUE)
		fault.deadline = rig.now + time_allowed();
}

static int draw_at_random(void)
{
	host.next_draw = rig.now + rig_random(host.draw_gap_ms) * SIM_MS;
	change_at_random(host.frame);
	return charlcd_draw(host.lcd, host.frame);
}

/* As lcdd does it: a draw if one is due, and then a slice of upkeep. */
static void run_sliced_host(void)
{
	int timeout_ms = 0;
	int result = 0;

	if (rig.now >= host.next_draw)
		result = draw_at_random();
	if (result >= 0)
		result = charlcd_tend(host.lcd, CHECK_EVERY / SIM_MS, REFRESH_EVERY / SIM_MS,
				      &timeout_ms);
	host.offline = false;
	host.between_slices = result >= 0 && timeout_ms == 0;
	host.next_check = host.next_refresh = rig.now + timeout_ms * SIM_MS;
	note_result(result);
}

static void run_host(void)
{
	if (host.in_slices) {
		run_sliced_host();
	} else if (rig.now >= host.next_refresh) {
		host.offline = false;
		host.next_refresh = rig.now + REFRESH_EVERY;
		note_result(charlcd_refresh(host.lcd));
	} else if (rig.now >= host.next_check) {
		host.next_check = rig.now + CHECK_EVERY;
		note_result(charlcd_check(host.lcd));
	} else {
		note_result(draw_at_random());
	}
}

static sim_time host_due(void)
{
	if (host.offline)
		return host.next_refresh;
	return MIN(host.next_refresh, MIN(host.next_check, host.next_draw));
}

/* Half of the faults are aimed at the next time that the bus is busy. */
static void plan_fault(void)
{
	static const uint32_t gaps_ms[] = { 300, 1000, 2000, 8000 };

	/* Now and then, draws come so fast that they fall between the slices of a refresh. */
	host.draw_gap_ms = rig_random(50) ? gaps_ms[rig_random(ARRAY_SIZE(gaps_ms))] : 30;
	fault.kind = rig_random(2) ? rig_random(FAULT_KINDS) : rig_random(SIM_FAULT_BROWN_OUT + 1);
	fault.ends_at = fault.deadline = NOT_DUE;
	fault.strikes_at = rig_random(2) ? host_due() + rig_random(2 * SIM_MS)
					 : rig.now + rig_random(SIM_SECOND);
}

/* Upkeep that is under way at the deadline may finish, but has to have found the glass right. */
static bool survives_fault(void)
{
	bool right = true;

	plan_fault();
	for (;;) {
		sim_time next = MIN(host_due(), MIN(fault.strikes_at, fault.ends_at));

		if (MAX(next, rig.now) >= fault.deadline && !host.between_slices)
			break;
		rig.now = MAX(rig.now, next);
		if (rig.now >= fault.ends_at) {
			end_outage();
		} else if (rig.now >= fault.strikes_at) {
			strike();
		} else {
			if (!host.between_slices)
				right = fault.deadline - rig.now > SIM_SECOND / 2 ||
					glass_shows(host.frame);
			run_host();
		}
	}
	return (right || rig.now < fault.deadline) && !host.offline && glass_shows(host.frame) &&
	       rig.panel.light == host_light();
}

static void soak_one_panel(uint32_t seed)
{
	rig_seed(seed);

	struct setup setup = seed < typical_setup_count ? typical_setups[seed] : random_setup();

	setup.clock = MAX(setup.clock, 100000);
	setup.ws0010 = seed >= typical_setup_count && seed % 8 == 0 && !setup.gpio_reads;
	host.lcd = rig_open(setup);
	host.frame = draw_busy_frame(host.lcd);
	host.offline = false;
	host.next_draw = host.next_check = host.next_refresh = rig.now;
	assert_int_equal(charlcd_set_backlight(host.lcd, host_light()), 0);
	rig.watch = advance_fault;
	for (int i = 0; i < FAULTS_PER_PANEL; i++)
		if (!survives_fault())
			fail_msg("seed %u, %s: fault %d, of kind %u, was not repaired in time",
				 seed, rig.setup.board, i, fault.kind);
	assert_int_equal(sim_panel_tally(&rig.panel).dimmings, 0);
	charlcd_frame_free(host.frame);
	charlcd_free(host.lcd);
	assert_int_equal(rig.files, 0);
}

static void soak(bool in_slices, uint32_t panels)
{
	host.in_slices = in_slices;
	for (uint32_t seed = 0; seed < panels; seed++)
		soak_one_panel(seed);
}

static void tending_repairs_every_fault_in_time(void **state)
{
	(void)state;
	soak(true, SOAK_PANELS);
}

static void checking_and_refreshing_repair_every_fault_in_time(void **state)
{
	(void)state;
	soak(false, SOAK_PANELS / 4);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(tending_repairs_every_fault_in_time),
		cmocka_unit_test(checking_and_refreshing_repair_every_fault_in_time),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
