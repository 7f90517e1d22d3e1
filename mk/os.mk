# This test moves /sys and /dev into a folder of its own.
$(BUILD)/tests/unit/os/test_devices: TEST_LDFLAGS += \
	-Wl,--wrap=sysfs_read,--wrap=device_list,--wrap=access,--wrap=i2c_probe
