# The font and the built-in ROM tables are text files, which become C tables under $(BUILD)/gen.
AWK ?= awk
FONT_SHEETS := $(sort $(wildcard lib/text/font/*.txt))
ROM_TABLES := $(sort $(wildcard lib/text/roms/*.txt))

generated: $(BUILD)/gen/font.inc $(BUILD)/gen/roms.inc

# In the C locale, every awk counts bytes.
$(BUILD)/gen/font.inc: lib/text/font.awk $(FONT_SHEETS)
	$(call say,GEN) LC_ALL=C $(AWK) -f $^ >$@

$(BUILD)/gen/roms.inc: lib/text/roms.awk $(ROM_TABLES)
	$(call say,GEN) LC_ALL=C $(AWK) -f $^ >$@
