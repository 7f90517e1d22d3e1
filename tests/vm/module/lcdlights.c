/* SPDX-License-Identifier: MIT */
/*
 * Backlights for the test VM: a plain LED, a multicolour LED and a PWM chip. The parameters show
 * what the kernel has asked of each.
 */
#include <linux/led-class-multicolor.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/version.h>

#define PWM_CHANNELS 2

static uint plain;
module_param(plain, uint, 0444);
MODULE_PARM_DESC(plain, "The plain LED's level, of 1000");

static uint grb[3];
module_param_array(grb, uint, NULL, 0444);
MODULE_PARM_DESC(grb, "The multicolour LED's green, red and blue, each of 255");

static uint high[PWM_CHANNELS];
module_param_array(high, uint, NULL, 0444);
MODULE_PARM_DESC(high, "The thousandths of the time for which each PWM channel is high");

static void set_plain(struct led_classdev *led, enum led_brightness level)
{
	plain = level;
}

static struct led_classdev plain_led = {
	.name = "lcdtest::backlight",
	.max_brightness = 1000,
	.brightness_set = set_plain,
	.default_trigger = "disk-activity",
};

static struct mc_subled parts[] = {
	{ .color_index = LED_COLOR_ID_GREEN },
	{ .color_index = LED_COLOR_ID_RED },
	{ .color_index = LED_COLOR_ID_BLUE },
};

static void set_colour(struct led_classdev *led, enum led_brightness level)
{
	int part;

	led_mc_calc_color_components(lcdev_to_mccdev(led), level);
	for (part = 0; part < ARRAY_SIZE(parts); part++)
		grb[part] = parts[part].brightness;
}

static struct led_classdev_mc colour_led = {
	.led_cdev = { .name = "lcdtest:rgb:backlight",
		      .max_brightness = 255,
		      .brightness_set = set_colour },
	.num_colors = ARRAY_SIZE(parts),
	.subled_info = parts,
};

static int apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	high[pwm->hwpwm] = state->enabled ? pwm_get_relative_duty_cycle(state, 1000) : 0;
	return 0;
}

static const struct pwm_ops pwm_ops = { .apply = apply };

static int add_pwm_chip(struct device *parent)
{
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
	struct pwm_chip *chip = devm_pwmchip_alloc(parent, PWM_CHANNELS, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
#else
	static struct pwm_chip only_chip = { .npwm = PWM_CHANNELS };
	struct pwm_chip *chip = &only_chip;

	chip->dev = parent;
#endif
	chip->ops = &pwm_ops;
	return pwmchip_add(chip);
}

static int __init lcdlights_init(void)
{
	struct platform_device *board =
		platform_device_register_simple("lcdlights", PLATFORM_DEVID_NONE, NULL, 0);
	int error = PTR_ERR_OR_ZERO(board);

	if (!error)
		error = led_classdev_register(&board->dev, &plain_led);
	if (!error)
		error = led_classdev_multicolor_register(&board->dev, &colour_led);
	return error ? error : add_pwm_chip(&board->dev);
}

/* It has no exit: it stays until the VM powers off. */
module_init(lcdlights_init);
MODULE_DESCRIPTION("LEDs and a PWM chip for lcdd's tests");
MODULE_LICENSE("Dual MIT/GPL");
