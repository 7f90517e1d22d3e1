# Other people's programs for the tests. Debian would start them as services, so they are unpacked
# instead of installed, once for all of the builds.
PEERS := build/peers
PEER_PACKAGES := i2c-tools lcdproc lcdproc-extra-drivers libio-lcdproc-perl mosquitto
PEER_PACKAGES += nut-server nut-client
PACKAGES_test += perl

.PHONY: peers
e2e-tools: peers
peers: $(PEERS)/unpacked
$(PEERS)/unpacked: mk/scripts/unpack-packages.sh mk/peers.mk
	@mk/scripts/unpack-packages.sh $(PEERS) $(PEER_PACKAGES)
	@touch $@
