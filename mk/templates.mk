# What tests/e2e/templates.bats needs: namespaces, time zones, and a system that misbehaves.
PACKAGES_test += iproute2 util-linux mount hostname tzdata

e2e-tools: $(BUILD)/tests/mishaps.so

$(BUILD)/tests/mishaps.so: tests/preload/mishaps.c
	$(call say,LINK) $(CC) -std=c11 -shared -fPIC -O2 -g $(WARNINGS) -D_GNU_SOURCE -o $@ $< -ldl
