# This test records the order in which a state file reaches the disk.
$(BUILD)/tests/unit/lcdd/test_state_files: TEST_LDFLAGS += -Wl,--wrap=fsync,--wrap=rename
