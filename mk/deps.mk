# `make deps GOAL...` installs what the build needs, and each goal's PACKAGES_<goal>.
.PHONY: deps
deps:
	@mk/scripts/install-packages.sh $(sort $(PACKAGES_build) $(foreach goal,$(MAKECMDGOALS),$(PACKAGES_$(goal))))

ifneq ($(filter deps,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif
