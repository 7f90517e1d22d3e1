# The driver's tests put the panel model, on a clock of its own, in place of the kernel.
DRIVER_SEAMS := timer_now timer_wait_until i2c_open i2c_close i2c_path i2c_clock i2c_write_limit \
	i2c_write i2c_read i2c_read_register i2c_read_bytes i2c_is_usb gpio_claim_outputs gpio_release gpio_set gpio_get \
	gpio_make_inputs gpio_make_outputs clock_now

$(BUILD)/tests/unit/driver/%: TEST_LDFLAGS += $(DRIVER_SEAMS:%=-Wl,--wrap=%)
