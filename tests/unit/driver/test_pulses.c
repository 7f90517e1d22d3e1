/* SPDX-License-Identifier: MIT */
/* The pulses themselves against the data sheets, with no model of the controller to judge them. */
#include "tests/unit/driver/glass.h"

struct pulse {
	struct sim_inputs pins;
	sim_time gap; /* since the pulse before */
};

static struct {
	struct pulse pulses[512];
	size_t count;
	sim_time fell_at;
	bool high;
} trace;

static void record(void)
{
	const struct sim_controller *controller = &rig.panel.controllers[0];

	if (controller->inputs.e && !trace.high && trace.count < ARRAY_SIZE(trace.pulses))
		trace.pulses[trace.count++] =
			(struct pulse){ controller->inputs, rig.now - trace.fell_at };
	if (!controller->inputs.e && trace.high)
		trace.fell_at = rig.now;
	trace.high = controller->inputs.e;
}

static void start_recording(void)
{
	trace.count = 0;
	trace.fell_at = rig.now;
	trace.high = rig.panel.controllers[0].inputs.e;
	rig.watch = record;
}

/* A pulse's level on DB4 to DB7, and the least time before it. */
struct step {
	unsigned int nibble;
	sim_time wait;
};

static bool trace_has(const struct step *steps, size_t count)
{
	for (size_t first = 0; first + count <= trace.count; first++) {
		const struct pulse *pulse = &trace.pulses[first];
		size_t i = 0;

		while (i < count && !pulse[i].pins.rs && !pulse[i].pins.rw &&
		       pulse[i].pins.data >> 4 == steps[i].nibble && pulse[i].gap >= steps[i].wait)
			i++;
		if (i == count)
			return true;
	}
	return false;
}

/* HD44780U, initialising by instruction. An 8-bit bus has the first three, then a function set. */
static void assert_initialised_by_the_book(void)
{
	const sim_time execution = 55500;
	const struct sim_layout *layout = &rig.panel.layout;
	unsigned int options = layout->rows > 1 || layout->split ? 0x8 : layout->tall ? 0x4 : 0;
	const struct step steps[] = {
		{ 3, execution }, { 3, 4100 * SIM_US }, { 3, 100 * SIM_US },
		{ 2, execution }, { 2, execution },	{ options, 0 },
	};

	assert_true(trace_has(steps, rig.setup.eight_bit ? 3 : ARRAY_SIZE(steps)));
}

static void opening_and_repairing_send_the_sequence_of_the_data_sheets(void **state)
{
	(void)state;
	for (size_t i = 0; i < typical_setup_count; i++) {
		struct charlcd *lcd = rig_new(typical_setups[i]);

		start_recording();
		assert_int_equal(charlcd_open(lcd), 0);
		assert_initialised_by_the_book();

		rig.failure = -EIO;
		assert_int_equal(charlcd_check(lcd), -EIO);
		start_recording();
		assert_int_equal(charlcd_check(lcd), 1);
		assert_initialised_by_the_book();
		charlcd_free(lcd);
	}
}

static void the_busy_flag_is_left_alone_for_80_us(void **state)
{
	static const struct setup setups[] = {
		{ .clock = 1000000 },
		{ .board = "gpio", .gpio_reads = true },
	};

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct charlcd *lcd = rig_open(setups[i]);

		start_recording();
		assert_int_equal(charlcd_set_ddram_address(lcd, 5), 0);

		size_t read = trace.count;

		assert_int_equal(charlcd_read_status(lcd, NULL, NULL), 0);
		assert_true(trace.pulses[read].pins.rw);
		assert_true(trace.pulses[read].gap >= 80 * SIM_US);
		charlcd_free(lcd);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(opening_and_repairing_send_the_sequence_of_the_data_sheets),
		cmocka_unit_test(the_busy_flag_is_left_alone_for_80_us),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
