/* SPDX-License-Identifier: MIT */
#include "tests/unit/checks.h"

#include <errno.h>

#include "lib/handle.h"
#include "tests/unit/settings/given.h"

static void gives(const char *pairs, const char *key, const char *expected)
{
	assert_string_equal(given_value(given_valid(pairs), key), expected);
}

static struct charlcd *handle_of(const char *pairs)
{
	struct charlcd *lcd = charlcd_new();

	assert_non_null(lcd);
	lcd->settings = *given_valid(pairs);
	return lcd;
}

TEST(the_light_follows_the_board_and_then_the_backend)
{
	gives("bus=1", "light", "pins");
	gives("bus=1;backend=st7032", "light", "none");
	gives("bus=1;backend=us2066", "light", "oled");
	gives("bus=1;board=grove-rgb-v4", "light_address", "0x62");
	gives("bus=1;board=grove-rgb-v5", "light_address", "0x30");
	gives("bus=1;board=waveshare", "light_current", "42mA");
	gives("bus=1;board=dfrobot", "light_current", "10mA");
	gives("bus=1;board=dfrobot-v1.0", "light_channel", "0");
	gives("bus=1;light=PCA9632", "light_channel", "rgb");
}

TEST(another_light_takes_nothing_from_the_board)
{
	gives("bus=1;board=grove-rgb-v4;light=sgm31323", "light_address", "0x30");
	gives("bus=1;light=none;board=grove-rgb-v4", "light_address", "");
	gives("bus=1;board=dfrobot-v1.0;light=dfrobot-v2", "light_channel", "rgb");
	gives("bus=1;light=pca9633;board=grove-rgb-v4", "light_address", "0x62");
}

TEST(a_key_that_does_not_suit_is_blamed)
{
	given_conflict("bus=1;light_address=0x60", "light_address", "light is pins");
	given_conflict("bus=1;board=grove-rgb-v5;light_current=5mA", "light_current",
		       "is for sn3193");
	given_conflict("bus=1;light=pca9633;light_device=x", "light_device", "pwm or led");
	given_conflict("bus=1;light=led;light_device=x;light_channel=1", "light_channel", "is led");
	given_conflict("bus=1;light=sn3193;light_active=low", "light_active", "is for pwm");
	given_conflict("bus=1;light=led", "light", "light_device is missing");
	given_conflict("bus=1;light=pwm;light_device=x;light_channel=rgb", "light_channel",
		       "one channel");
	given_conflict("bus=1;light=sn3193;light_channel=3", "light_channel", "outputs 0 to 2");
	given_conflict("bus=1;light=pca9633;light_address=0xc4", "light_address", "0x60 to 0x63");
	given_conflict("bus=1;light=sgm31323;light_address=0x62", "light_address", "is at 0x30");
	given_conflict("bus=1;board=grove;light=pins", "light", "needs pins");
	given_conflict("bus=1;board=grove;light=oled", "light", "needs an OLED");
	given_conflict(GIVEN_GPIO "light=pca9633", "light", "backend is gpio");
}

TEST(a_devices_name_cannot_lead_elsewhere)
{
	gives("bus=1;light=pwm;light_device=/sys/class/pwm/pwmchip2/", "light_device", "pwmchip2");
	given_bad_value("light_device", "..", "not the name");
	given_bad_value("light_device", "a/../../b", "not the name");
	given_bad_value("light_device", "/sys/class/leds/", "not the name");
	given_bad_value("light_device", "/sys/class/backlight/lcd", "not the name");
	given_bad_value("light_channel", "-1", "from 0");
	given_bad_value("light_current", "20mA", "17.5mA");
}

static int beside(const char *ours, const char *theirs)
{
	struct charlcd *lcd = handle_of(ours), *other = handle_of(theirs);
	const char *key;
	int error = charlcd_keep_apart(lcd, other, "other", &key);

	charlcd_free(lcd);
	charlcd_free(other);
	return error;
}

#define ON_PWM "light=pwm;light_device=p;"

TEST(two_displays_cannot_share_a_light)
{
	assert_int_equal(beside("bus=71;light=pca9633", "bus=71;board=waveshare-rgb"), -EINVAL);
	assert_int_equal(beside("bus=71;light=pca9633", "bus=71;board=grove-rgb-v4"), 0);
	assert_int_equal(beside("bus=71;light=pca9633", "bus=72;light=pca9633"), 0);
	assert_int_equal(beside(ON_PWM "bus=71", ON_PWM "bus=72"), -EINVAL);
	assert_int_equal(beside(ON_PWM "bus=71", ON_PWM "bus=72;light_channel=1"), 0);
}

static void takes(const char *pairs, struct lighting wanted, struct lighting nearest)
{
	struct charlcd *lcd = handle_of(pairs);

	charlcd_nearest_light(lcd, &wanted.brightness, &wanted.colour);
	assert_int_equal(wanted.brightness, nearest.brightness);
	assert_int_equal(wanted.colour, nearest.colour);
	charlcd_free(lcd);
}

TEST(each_light_takes_the_nearest_thing)
{
	const struct lighting dim_orange = { 1, 0xff8000 };

	takes("bus=1", dim_orange, (struct lighting){ 100, RGB_WHITE });
	takes("bus=1;board=adafruit-plate", dim_orange, (struct lighting){ 100, 0xffff00 });
	takes("bus=1;board=waveshare", dim_orange, (struct lighting){ 1, RGB_WHITE });
	takes("bus=1;board=waveshare-rgb", dim_orange, dim_orange);
	takes("bus=1;pinmap=auto", (struct lighting){ 0, 1 }, (struct lighting){ 0, RGB_WHITE });
	takes("bus=1;board=grove", (struct lighting){ 0, 1 }, (struct lighting){ 100, RGB_WHITE });
	takes("bus=1", (struct lighting){ 50, 0 }, (struct lighting){ 0, RGB_WHITE });
}

TEST(a_level_or_colour_out_of_range_changes_nothing)
{
	struct charlcd *lcd = handle_of("backend=sim;light=pca9633");

	assert_int_equal(charlcd_open(lcd), 0);
	assert_int_equal(charlcd_set_light(lcd, 30, 0x102030), 0);
	assert_int_equal(charlcd_set_light(lcd, 101, 0xff0000), -EINVAL);
	assert_contains(charlcd_error(lcd), "0 to 100, not 101");
	assert_int_equal(charlcd_set_light(lcd, 50, 0x1000000), -EINVAL);
	assert_true(lighting_equal(lcd->light.wanted, (struct lighting){ 30, 0x102030 }));
	assert_null(charlcd_problem(lcd, CHARLCD_PART_LIGHT));
	charlcd_free(lcd);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_light_follows_the_board_and_then_the_backend),
		cmocka_unit_test(another_light_takes_nothing_from_the_board),
		cmocka_unit_test(a_key_that_does_not_suit_is_blamed),
		cmocka_unit_test(a_devices_name_cannot_lead_elsewhere),
		cmocka_unit_test(two_displays_cannot_share_a_light),
		cmocka_unit_test(each_light_takes_the_nearest_thing),
		cmocka_unit_test(a_level_or_colour_out_of_range_changes_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
