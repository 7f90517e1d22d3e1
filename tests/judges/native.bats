#!/usr/bin/env bats
# The models of the AiP31068, the ST7032 and the light chips, under their owners' usual drivers.
load judge

# dfrobot LIGHT ADDRESS: dfrgblcdpy, a port of DFRobot's driver, writes and chooses a colour.
dfrobot() {
	standin bus 1
	standin panel lcd i2c=aip31068 "light=$1"
	judge <<-END
		import sys, smbus2
		sys.modules["smbus"] = smbus2
		from dfrgblcdpy import DFRRGBLCDPY
		lcd = DFRRGBLCDPY(rgb_addr=$2)
		lcd.custom_symbol(7, [0, 10, 31, 31, 14, 4, 0, 1])
		lcd.set_cursor(1, 0)
		lcd.print_out("DFRobot")
		lcd.set_cursor(3, 1)
		lcd.write(7)
		lcd.scroll_display_left()
		lcd.set_RGB(200, 100, 20)
	END
	glass lcd DFRobot '  ▒'
	glyph_is lcd 2 3 "$HEART"
	no_breach lcd
	state_is lcd light-breaches 0
}

@test "dfrgblcdpy draws on the AiP31068, and colours a PCA9633" {
	dfrobot pca9633 0x60
	state_is lcd light 200,100,20
}

@test "dfrgblcdpy colours an SGM31323, which has 192 steps" {
	dfrobot sgm31323 0x30
	state_is lcd light 151,76,16
}

@test "dfrgblcdpy colours an SN3193, at the lower current" {
	dfrobot sn3193 0x6b
	state_is lcd light 200,100,20
	state_is lcd light-current 10mA
}

@test "dfrgblcdpy colours DFRobot's V2.0" {
	dfrobot dfrobot-v2 0x2d
	state_is lcd light 200,100,20
}

@test "Seeed's grove.py draws on the AiP31068" {
	standin bus 1
	standin panel lcd i2c=aip31068
	judge <<-END
		from grove.display.jhd1802 import JHD1802
		lcd = JHD1802()
		lcd.write("Seeed")
		lcd.setCursor(1, 11)
		lcd.write("Grove")
	END
	glass lcd Seeed '           Grove'
	no_breach lcd
}

st7032() {
	standin bus 1
	standin panel lcd i2c=st7032 "$@"
	judge <<-END
		from lcd_st7032 import ST7032
		lcd = ST7032()
		lcd.write("ST7032")
		lcd.setCursor(1, 2)
		lcd.write([0xba, 0xdd, 0xc6, 0xc1, 0xdc, "!"])
		lcd.setcontrast(45)
	END
}

@test "lcd-st7032 draws on the ST7032, and sets its contrast" {
	st7032
	same "$(standin text lcd rom=0d | sed 's/ *$//')" $'ST7032\n  ｺﾝﾆﾁﾜ!'
	state_is lcd contrast 45
	state_is lcd gain 4
	no_breach lcd
}

@test "the ST7032's model objects to that driver's booster on a 5 V module" {
	st7032 volts=5
	state_is lcd last-forbidden 'the booster on a 5 V supply'
}

# It leaves the controller in its second instruction table, where CGRAM is out of reach.
@test "lcdd takes over an ST7032 from lcd-st7032" {
	st7032
	start_display 'board = aqm1602' 'bus = 1'
	define_heart
	lcdctl show --sync --format 'Ours {glyph:heart}'
	glass lcd 'Ours ▒'
	glyph_is lcd 1 6 "$HEART"
	state_is lcd contrast 35
	no_breach lcd
}
