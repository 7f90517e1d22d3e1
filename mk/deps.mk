# `make deps GOAL...` installs what the build needs, and each goal's PACKAGES_<goal>.
# `make deps FOR='GOAL...'` does so without running the goals.
.PHONY: deps
deps:
	@mk/scripts/install-packages.sh $(sort $(PACKAGES_build) $(foreach goal,$(MAKECMDGOALS) $(FOR),$(PACKAGES_$(goal))))

ifneq ($(filter deps,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif
