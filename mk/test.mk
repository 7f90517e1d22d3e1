# `make test` runs the unit and end-to-end tests, as built for users and under the sanitizers.
PACKAGES_test += libcmocka-dev bats socat jq procps python3

# Each tests/unit/**/test_*.c is a program. Other files there are support code, which is linked
# ahead of the product.
UNIT_SOURCES := $(call sources,tests/unit tests/models)
UNIT_MAINS := $(foreach file,$(UNIT_SOURCES),$(if $(filter test_%,$(notdir $(file))),$(file)))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(UNIT_MAINS))
PRODUCT_ARCHIVES := $(addprefix $(BUILD)/obj/,lcdd.a lcdctl.a lcdd-mqtt.a lib.a common.a)
PRODUCT_LIBS = $(LCDD_LIBS) $(MQTT_LIBS) $(LIB_LIBS)

$(BUILD)/obj/unit.a: $(call objects,$(filter-out $(UNIT_MAINS),$(UNIT_SOURCES)))
$(BUILD)/tests/unit/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/obj/unit.a $(PRODUCT_ARCHIVES)
	$(call say,LINK) $(CC) $(ALL_LDFLAGS) -o $@ $^ $(TEST_LDFLAGS) -lcmocka $(PRODUCT_LIBS)

# E2E picks the files to run. RUNNER goes before each unit test, as qemu-user does.
E2E ?= $(sort $(wildcard tests/e2e/*.bats))
THREADED_E2E := $(wildcard tests/e2e/repair.bats tests/e2e/displays.bats tests/e2e/templates.bats)

.PHONY: test unit e2e e2e-tools
test:
	+@$(SUBMAKE) -O unit e2e
	+@$(SUBMAKE) -O unit e2e BUILD=$(BUILD)/asan SANITIZE=address,undefined
	+@$(SUBMAKE) -O e2e BUILD=$(BUILD)/tsan SANITIZE=thread E2E='$(THREADED_E2E)'

unit: $(addprefix unit/,$(UNIT_TESTS))
unit/%: %
	@$(RUNNER) $<

# Other files under mk/ add the programs that end-to-end tests need to e2e-tools. Each bats file
# is a target of its own, so that they run side by side.
e2e: $(addprefix e2e/,$(E2E))
e2e/%: all e2e-tools
	@echo '$* in $(BUILD)'
	@env -u MAKEFLAGS -u MAKELEVEL BUILD=$(abspath $(BUILD)) SANITIZE=$(SANITIZE) \
		bats --print-output-on-failure --timing $(BATS_FLAGS) $*
