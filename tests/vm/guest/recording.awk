# SPDX-License-Identifier: MIT
# Turns the kernel's trace into a recording for `standin replay`. `wire` is i2c, smbus or gpio.

# Stamps are whole microseconds, but no two of the kernel's events were at once.
function stamp(   now) {
	match($0, /[0-9]+\.[0-9]+: /)
	now = substr($0, RSTART, RLENGTH - 2) * 1000000
	last = now > last + 1 ? now : last + 1
	return sprintf("%.0f", last)
}

# The bytes of the last field, "[0c-08]", from the one numbered `first`.
function listed(first,   bytes, count, text) {
	count = split(substr($NF, 2, length($NF) - 2), bytes, "-")
	for (; first <= count; first++)
		text = text " " bytes[first]
	return text
}

function send(text,   bytes, count, i, time) {
	count = split(text, bytes, " ")
	time = stamp()
	for (i = 1; i <= count; i++)
		print time, "i2c", bytes[i]
}

# i2c-stub starts by reading as 0, so the model's pins are taken there too, E first.
BEGIN {
	if (wire == "smbus")
		print "0 i2c fb\n0 i2c 00"
}

/\[LOST / {
	print >"/dev/stderr"
	exit 1
}

# i2c_write: i2c-9 #0 a=027 f=0000 l=2 [0c-08]
# i2c_result: i2c-9 n=1 ret=1
wire == "i2c" && / i2c_write: / { pending = listed(1) }
wire == "i2c" && / i2c_result: / {
	if ($NF !~ /-/)
		send(pending)
	pending = ""
}

# smbus_write: i2c-0 a=027 f=0000 c=c I2C_BLOCK_DATA l=2 [01-08], where 01 is only a length
wire == "smbus" && / smbus_write: .*\]$/ { send(substr($(NF - 3), 3) listed(/I2C_BLOCK/ ? 2 : 1)) }

# gpio_value: 281 set 1, where the module's lines start at 256
wire == "gpio" && / gpio_value: .* set [01]$/ { print stamp(), "gpio", $(NF - 2) - 256, $NF }
