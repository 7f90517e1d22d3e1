#!/usr/bin/env bats
# The model of the WS0010 under luma.oled, which draws in graphics mode and so judges only the start.
load judge

start_luma() {
	judge <<-END
		from luma.core.interface.serial import pcf8574
		from luma.oled.device import ws0010
		ws0010(pcf8574(port=1, address=0x27), width=80, height=16).persist = True
	END
	state_is lcd function 4-bit,2-line,5x8
	state_is lcd oled graphics,bright,table-1
	state_is lcd display on
}

@test "luma.oled starts a WS0010 that is cold, in step or out of step, and lcdd takes it back" {
	standin bus 1
	standin panel lcd controller=ws0010
	start_luma
	start_luma
	standin fault lcd stray-pulse
	start_luma

	standin forget lcd
	start_display 'bus = 1' 'address = 0x27' 'controller = ws0010'
	lcdctl show --sync 'Text again'
	glass lcd 'Text again'
	state_is lcd oled text,bright,table-0
	state_is lcd dimmings 0
	no_breach lcd
}
