#!/usr/bin/env bats
# The model of the MCP23008, and of the HD44780 behind it, under RPLCD.
load judge

@test "RPLCD draws through the MCP23008 of Adafruit's backpack" {
	standin bus 1
	# It waits only as long as a panel at its nominal 270 kHz needs.
	standin panel lcd board=adafruit size=20x4 oscillator=270000
	judge <<-'END'
		from RPLCD.i2c import CharLCD
		lcd = CharLCD("MCP23008", 0x20, cols=20, rows=4, charmap="A00")
		lcd.create_char(3, [0, 10, 31, 31, 14, 4, 0, 1])
		lcd.write_string("RPLCD\r\n\x03 für\r\nthird\r\nfourth")
		lcd.backlight_enabled = False
	END
	glass lcd RPLCD '▒ für' third fourth
	glyph_is lcd 2 1 "$HEART"
	state_is lcd backlight off
	state_is lcd light-changes 2
	# It sends the three wake-up nibbles as whole bytes. In 8-bit mode their high halves are other
	# instructions, after which the data sheets forbid a function set. Nothing else is amiss.
	state_is lcd late-function 3
	state_is lcd breaches 3
}
