/* SPDX-License-Identifier: MIT */
/*
 * Hardware for the test VM, since Debian's kernel has no simulated GPIO chip or plain I2C adapter:
 * bus 9 with one expander on it, and a chip whose lines are named as a Raspberry Pi's are.
 * The kernel's tracepoints record what they are sent.
 */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/module.h>

#define LINES 28
#define FIRST_GPIO 256
#define PRESS_MS 60

static ushort address = 0x27;
module_param(address, ushort, 0644);
MODULE_PARM_DESC(address, "Where the expander answers; 0 unplugs it");

/* The usual backpack with R/W grounded: only the light's transistor pulls a pin down. */
#define LIGHT_PIN 0x08
static u8 port = 0xff;
module_param(port, byte, 0644);
MODULE_PARM_DESC(port, "The expander's pins; they are all high after a power cut");

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct i2c_msg *message;

	for (message = messages; message < messages + count; message++) {
		if (message->addr != READ_ONCE(address))
			return -EREMOTEIO;
		if (message->flags & I2C_M_RD)
			memset(message->buf, port & ~LIGHT_PIN, message->len);
		else if (message->len)
			port = message->buf[message->len - 1];
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static struct i2c_adapter adapter = {
	.owner = THIS_MODULE,
	.algo = &algorithm,
	.name = "lcdtest adapter",
	.nr = 9,
};

/* An input reads low unless it is pulled up, so a button works only if the pull-up was asked for.
 */
static unsigned long outputs, driven_high, pulled_up, grounded;
static int first_irq;

static int get_line(struct gpio_chip *chip, unsigned int line)
{
	return !!((test_bit(line, &outputs) ? driven_high : pulled_up & ~grounded) & BIT(line));
}

static void set_line(struct gpio_chip *chip, unsigned int line, int high)
{
	assign_bit(line, &driven_high, high);
}

static int make_input(struct gpio_chip *chip, unsigned int line)
{
	clear_bit(line, &outputs);
	return 0;
}

static int make_output(struct gpio_chip *chip, unsigned int line, int high)
{
	set_line(chip, line, high);
	set_bit(line, &outputs);
	return 0;
}

static int configure_line(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	if (pinconf_to_config_param(config) != PIN_CONFIG_BIAS_PULL_UP)
		return -ENOTSUPP;
	set_bit(line, &pulled_up);
	return 0;
}

static int line_irq(struct gpio_chip *chip, unsigned int line)
{
	return first_irq + line;
}

static char name_text[LINES][8];
static const char *names[LINES];

static struct gpio_chip chip = {
	.owner = THIS_MODULE,
	.label = "lcdtest-gpio",
	.base = FIRST_GPIO,
	.ngpio = LINES,
	.names = names,
	.get = get_line,
	.set = set_line,
	.direction_input = make_input,
	.direction_output = make_output,
	.set_config = configure_line,
	.to_irq = line_irq,
};

/* Moves a switch with one bounce. It yields so that the interrupt's thread sees every edge. */
static void move_switch(unsigned int line)
{
	int edge;

	for (edge = 0; edge < 3; edge++) {
		change_bit(line, &grounded);
		generic_handle_irq_safe(first_irq + line);
		cond_resched();
	}
	msleep(PRESS_MS);
}

static int press(const char *text, const struct kernel_param *parameter)
{
	unsigned int line;

	if (kstrtouint(text, 10, &line) || line >= LINES)
		return -EINVAL;
	move_switch(line);
	move_switch(line);
	return 0;
}

static const struct kernel_param_ops press_ops = { .set = press };
module_param_cb(press, &press_ops, NULL, 0200);
MODULE_PARM_DESC(press, "Presses and releases the button on a line");

static int __init lcdtest_init(void)
{
	int line, error;

	first_irq = irq_alloc_descs(-1, 0, LINES, NUMA_NO_NODE);
	if (first_irq < 0)
		return first_irq;
	for (line = 0; line < LINES; line++) {
		snprintf(name_text[line], sizeof(name_text[line]), "GPIO%d", line);
		names[line] = name_text[line];
		irq_set_chip_and_handler(first_irq + line, &dummy_irq_chip, handle_simple_irq);
		irq_clear_status_flags(first_irq + line, IRQ_NOREQUEST);
	}
	error = gpiochip_add_data(&chip, NULL);
	return error ? error : i2c_add_numbered_adapter(&adapter);
}

/* It has no exit: it stays until the VM powers off. */
module_init(lcdtest_init);
MODULE_DESCRIPTION("I2C adapter and GPIO chip for lcdd's tests");
MODULE_LICENSE("Dual MIT/GPL");
