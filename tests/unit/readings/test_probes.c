/* SPDX-License-Identifier: MIT */
#include "tests/unit/unit.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "common/program/alloc.h"
#include "lcdd/readings/mounts.h"
#include "lcdd/readings/probe.h"
#include "tests/unit/readings/tree.h"

static struct tree tree;
static struct probe probe;
static struct statvfs disk;

int statvfs(const char *path, struct statvfs *info) // NOLINT(readability-inconsistent-*)
{
	*info = disk;
	return access(path, F_OK);
}

static void aim(const char *argument)
{
	probe_release(&probe);
	probe = (struct probe){ .root = xstrdup(tree.root), .argument = xstrdup(argument) };
}

static int set_up(void **state __attribute__((unused)))
{
	tree_create(&tree);
	aim("");
	return 0;
}

static int tear_down(void **state __attribute__((unused)))
{
	tree_remove(&tree);
	return 0;
}

/* Samples one second after the last time. */
static const char *take(probe_fn *function)
{
	free(probe.sample.text);
	probe.sample = (struct sample){ .number = NAN };
	probe.now += 1000;
	if (function(&probe) < 0)
		assert_null(probe.sample.text);
	return probe.sample.text ? probe.sample.text : "--";
}

static const char *take_from(probe_fn *function, const char *name, const char *text)
{
	tree_write(&tree, name, text);
	return take(function);
}

static void uptime_has_two_units(void **state __attribute__((unused)))
{
	assert_string_equal(take_from(probe_uptime, "proc/uptime", "59.50 1.00\n"), "0m");
	assert_int_equal(probe.sample.valid_for, 500);
	assert_string_equal(take_from(probe_uptime, "proc/uptime", "3600.00 1.00\n"), "1h 0m");
	assert_int_equal(probe.sample.valid_for, 60000);
	assert_string_equal(take_from(probe_uptime, "proc/uptime", "86399.99 1\n"), "23h 59m");
	assert_string_equal(take_from(probe_uptime, "proc/uptime", "34574400.1 1\n"), "400d 4h");
}

static void load_is_the_last_minutes(void **state __attribute__((unused)))
{
	assert_string_equal(take(probe_load), "--");
	assert_non_null(strstr(probe.failure.text, "/proc/loadavg: No such file"));
	assert_string_equal(take_from(probe_load, "proc/loadavg", "0.40 2.00 3.00 1/9 7\n"),
			    "0.40");
	assert_string_equal(take_from(probe_load, "proc/loadavg", "nan\n"), "--");
	assert_string_equal(take_from(probe_load, "proc/loadavg", ""), "--");
}

static void cpu_is_the_busy_share_since_the_last_sample(void **state __attribute__((unused)))
{
	assert_string_equal(take_from(probe_cpu, "proc/stat", "cpu  100 0 0 900 0 0 0 0 0 0\n"),
			    "10");
	assert_true(probe.sample.provisional);
	/* Waiting for a disk is idle, and a guest's time is part of the user's already. */
	assert_string_equal(
		take_from(probe_cpu, "proc/stat",
			  "cpu  200 10 10 930 20 10 10 10 90 0\ncpu0 1 1 1 1 1 1 1 1\n"),
		"75");
	assert_false(probe.sample.provisional);
	assert_string_equal(take(probe_cpu), "0");
	assert_string_equal(take_from(probe_cpu, "proc/stat", "cpu  1 0 0 5000000000 0 0 0 0\n"),
			    "0");
	assert_string_equal(take_from(probe_cpu, "proc/stat", "cpu  3 0 0 5000000001 0 0 0 0\n"),
			    "67");
	assert_float_equal(probe.sample.number, 66.667, 0.001);
	probe.now += 3600000;
	take(probe_cpu);
	assert_true(probe.sample.provisional);
}

static void memory_counts_caches_as_free(void **state __attribute__((unused)))
{
	tree_write(&tree, "proc/meminfo",
		   "MemTotal: 8000000000 kB\nMemFree: 100 kB\nMemAvailable: 6000000000 kB\n"
		   "SwapCached: 7 kB\nSwapTotal: 1000 kB\nSwapFree: 874 kB\n");
	assert_string_equal(take(probe_memory), "25");
	assert_string_equal(take(probe_swap), "13");
	assert_string_equal(
		take_from(probe_swap, "proc/meminfo", "SwapTotal: 0 kB\nSwapFree: 0 kB\n"), "0");
	assert_string_equal(take(probe_memory), "--");
}

static void memory_counts_what_zfs_can_give_back_as_free(void **state __attribute__((unused)))
{
	static const char arcstats[] = "proc/spl/kstat/zfs/arcstats";

	tree_write(&tree, "proc/meminfo", "MemTotal: 1000 kB\nMemAvailable: 100 kB\n");
	assert_string_equal(take_from(probe_memory, arcstats,
				      "9 1 0x01 147 39984 1 2\nname type data\nc 4 1\nc_min    4   "
				      " 102400\nsize     4    614400\n"
				      "data_size 4 7\n"),
			    "40");
	assert_float_equal(probe.sample.sizes.free, 600 * 1024, 0);
	assert_string_equal(take_from(probe_memory, arcstats, "c_min 4 102400\nsize 4 1024\n"),
			    "90");
	/* In a container, the cache is the host's. */
	assert_string_equal(take_from(probe_memory, arcstats, "c_min 4 0\nsize 4 9000000\n"), "90");
}

static void write_counters(unsigned long long received, unsigned long long sent)
{
	char *text = xasprintf("Inter-|   Receive |  Transmit\n face |bytes packets|bytes packets\n"
			       "eth0.5: 7 1 0 0 0 0 0 0 7 1 0 0 0 0 0 0\n"
			       "  eth0:%llu 1 0 0 0 0 0 0 %llu 1 0 0 0 0 0 0\n",
			       received, sent);

	tree_write(&tree, "proc/net/dev", text);
	free(text);
}

static void traffic_is_bytes_a_second(void **state __attribute__((unused)))
{
	aim("eth0");
	write_counters(1, 5000000000);
	assert_string_equal(take(probe_sent), "--");
	assert_true(probe.sample.provisional);
	write_counters(1, 5002469000);
	probe.now += 1000;
	assert_string_equal(take(probe_sent), "1.2M");
	assert_float_equal(probe.sample.number, 1234500, 0.1);
	assert_string_equal(take(probe_sent), "0");
}

static void traffic_survives_a_reset_and_a_new_route(void **state __attribute__((unused)))
{
	snprintf(probe.default_interface, IF_NAMESIZE, "eth0.5");
	write_counters(900000, 0);
	take(probe_received);
	assert_string_equal(take(probe_received), "0");
	snprintf(probe.default_interface, IF_NAMESIZE, "eth0");
	assert_string_equal(take(probe_received), "--");
	write_counters(300, 0);
	assert_string_equal(take(probe_received), "300");
	assert_string_equal(take_from(probe_received, "proc/net/dev", ""), "--");
	write_counters(70000, 0);
	assert_string_equal(take(probe_received), "--");
	assert_string_equal(take(probe_received), "0");
}

static void disk_leaves_out_reserved_blocks_and_rounds_up(void **state __attribute__((unused)))
{
	aim("/");
	disk = (struct statvfs){ .f_blocks = 1050, .f_bfree = 849, .f_bavail = 799 };
	assert_string_equal(take(probe_disk), "21");
	assert_float_equal(probe.sample.number, 20.1, 0.001);
	disk = (struct statvfs){ .f_blocks = 100, .f_bfree = 93, .f_bavail = 93 };
	assert_string_equal(take(probe_disk), "7");
	disk = (struct statvfs){ .f_blocks = 100, .f_bfree = 3 };
	assert_string_equal(take(probe_disk), "100");
	disk = (struct statvfs){ 0 };
	assert_string_equal(take(probe_disk), "--");
	aim(tree_path(&tree, "absent"));
	assert_int_equal(probe_disk(&probe), -ENOENT);
}

static void a_file_gives_its_text_and_number(void **state __attribute__((unused)))
{
	aim(tree_path(&tree, "value"));
	assert_string_equal(take(probe_file), "--");
	assert_string_equal(take_from(probe_file, "value",
				      "\xef\xbb\xbf"
				      "3,5 \xc2\xb0"
				      "C\r\n\r\n"),
			    "3,5 °C");
	assert_float_equal(probe.sample.number, 3.5, 0);
	assert_string_equal(take_from(probe_file, "value", "caf\xe9"), "café");
	assert_true(isnan(probe.sample.number));
}

static void only_a_small_regular_file_is_read(void **state __attribute__((unused)))
{
	aim(tree_write(&tree, "value", ""));
	assert_int_equal(truncate(probe.argument, 1 << 30), 0);
	assert_int_equal(probe_file(&probe), -EFBIG);
	aim(tree_path(&tree, "pipe"));
	assert_int_equal(mkfifo(probe.argument, 0600), 0);
	assert_string_equal(take(probe_file), "--");
	assert_non_null(strstr(probe.failure.text, "is not a regular file"));
}

static void add_sensor(const char *folder, const char *chip, const char *channel, const char *label,
		       const char *millidegrees)
{
	char name[128];

	snprintf(name, sizeof(name), "sys/class/hwmon/%s/name", folder);
	tree_write(&tree, name, chip);
	snprintf(name, sizeof(name), "sys/class/hwmon/%s/%s_input", folder, channel);
	tree_write(&tree, name, millidegrees);
	snprintf(name, sizeof(name), "sys/class/hwmon/%s/%s_label", folder, channel);
	if (label)
		tree_write(&tree, name, label);
}

static const char *temperature(const char *sensor)
{
	aim(sensor);
	return take(probe_temperature);
}

static void temperature_on_a_raspberry_pi(void **state __attribute__((unused)))
{
	assert_string_equal(temperature(""), "--");
	tree_write(&tree, "sys/class/thermal/thermal_zone0/type", "cpu-thermal\n");
	tree_write(&tree, "sys/class/thermal/thermal_zone0/temp", "48686\n");
	add_sensor("hwmon0", "rp1_adc\n", "temp1", NULL, "55000\n");
	assert_string_equal(temperature(""), "49");
	assert_float_equal(probe.sample.number, 48.686, 0.0001);
	assert_string_equal(temperature("thermal_zone0"), "49");
	assert_string_equal(temperature("CPU-thermal"), "49");
}

static void temperature_on_intel(void **state __attribute__((unused)))
{
	add_sensor("hwmon0", "nvme\n", "temp1", "Composite\n", "38000\n");
	assert_string_equal(temperature(""), "--");
	add_sensor("hwmon1", "acpitz\n", "temp1", NULL, "27800\n");
	assert_string_equal(temperature(""), "28");
	add_sensor("hwmon2", "coretemp\n", "temp10", "Core 8\n", "58000\n");
	add_sensor("hwmon2", "coretemp\n", "temp2", "Core 0\n", "50000\n");
	assert_string_equal(temperature(""), "50");
	add_sensor("hwmon2", "coretemp\n", "temp1", "Package id 0\n", "61000\n");
	assert_string_equal(temperature(""), "61");
	assert_string_equal(temperature("core 8"), "58");
	assert_string_equal(temperature("coretemp/temp2"), "50");
	assert_string_equal(temperature("hwmon2/Core 8"), "58");
	assert_string_equal(temperature("nvme/Core 8"), "--");
}

static void temperature_on_amd(void **state __attribute__((unused)))
{
	add_sensor("hwmon0", "amdgpu\n", "temp1", "edge\n", "40000\n");
	add_sensor("hwmon1", "k10temp\n", "temp1", "Tctl\n", "72000\n");
	assert_string_equal(temperature(""), "72");
	add_sensor("hwmon1", "k10temp\n", "temp2", "Tdie\n", "52000\n");
	assert_string_equal(temperature(""), "52");
}

static void temperature_of_a_device(void **state __attribute__((unused)))
{
	add_sensor("hwmon0", "drivetemp\n", "temp1", NULL, "31000\n");
	tree_write(&tree, "sys/class/hwmon/hwmon0/device/block/sdb/size", "1\n");
	add_sensor("hwmon1", "w1_slave_temp\n", "temp1", NULL, "-400\n");
	tree_write(&tree, "sys/devices/28-0000075f1b2c/name", "");
	assert_int_equal(symlink("../../../devices/28-0000075f1b2c",
				 tree_path(&tree, "sys/class/hwmon/hwmon1/device")),
			 0);
	assert_string_equal(temperature("sdb"), "31");
	assert_string_equal(temperature("28-0000075f1b2c"), "0");
	assert_string_equal(temperature("hwmon1/../hwmon0"), "--");
	assert_string_equal(temperature("*"), "--");
}

static void temperature_follows_a_renumbered_sensor(void **state __attribute__((unused)))
{
	add_sensor("hwmon3", "nvme\n", "temp1", NULL, "38000\n");
	assert_string_equal(temperature("nvme"), "38");
	add_sensor("hwmon3", "iwlwifi\n", "temp1", NULL, "");
	add_sensor("hwmon4", "nvme\n", "temp1", NULL, "39000\n");
	assert_string_equal(take(probe_temperature), "--");
	assert_string_equal(take(probe_temperature), "39");
	add_sensor("hwmon4", "iwlwifi\n", "temp1", NULL, "55000\n");
	add_sensor("hwmon5", "nvme\n", "temp1", NULL, "40000\n");
	probe.now += 60000;
	assert_string_equal(take(probe_temperature), "40");
}

static void expect_mount(const char *path, const char *expected)
{
	char *mount = mounts_find_remote(tree.root, path);

	assert_string_equal(mount ? mount : "local", expected);
	free(mount);
}

static void remote_mounts_are_known_by_path(void **state __attribute__((unused)))
{
	tree_write(&tree, "proc/self/mounts",
		   "/dev/sda1 / ext4 rw 0 0\nnas:/a /mnt/my\\040nas nfs4 rw 0 0\n"
		   "tmpfs /mnt/my\\040nas/tmp tmpfs rw 0 0\nme@far: /far fuse.sshfs rw 0 0\n");
	expect_mount("/mnt/my nas", "/mnt/my nas");
	expect_mount("/mnt/my nas/films/x", "/mnt/my nas");
	expect_mount("/mnt/my nas/tmp/x", "local");
	expect_mount("/far/", "/far");
	expect_mount("/farm", "local");
	tree_write(&tree, "proc/self/mounts",
		   "/dev/sdb1 /srv ext4 rw 0 0\nnas:/ /srv nfs rw 0 0\n");
	expect_mount("/srv", "/srv");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(uptime_has_two_units, set_up, tear_down),
		cmocka_unit_test_setup_teardown(load_is_the_last_minutes, set_up, tear_down),
		cmocka_unit_test_setup_teardown(cpu_is_the_busy_share_since_the_last_sample, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(memory_counts_caches_as_free, set_up, tear_down),
		cmocka_unit_test_setup_teardown(memory_counts_what_zfs_can_give_back_as_free,
						set_up, tear_down),
		cmocka_unit_test_setup_teardown(traffic_is_bytes_a_second, set_up, tear_down),
		cmocka_unit_test_setup_teardown(traffic_survives_a_reset_and_a_new_route, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(disk_leaves_out_reserved_blocks_and_rounds_up,
						set_up, tear_down),
		cmocka_unit_test_setup_teardown(a_file_gives_its_text_and_number, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(only_a_small_regular_file_is_read, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(temperature_on_a_raspberry_pi, set_up, tear_down),
		cmocka_unit_test_setup_teardown(temperature_on_intel, set_up, tear_down),
		cmocka_unit_test_setup_teardown(temperature_on_amd, set_up, tear_down),
		cmocka_unit_test_setup_teardown(temperature_of_a_device, set_up, tear_down),
		cmocka_unit_test_setup_teardown(temperature_follows_a_renumbered_sensor, set_up,
						tear_down),
		cmocka_unit_test_setup_teardown(remote_mounts_are_known_by_path, set_up, tear_down),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
