/* SPDX-License-Identifier: MIT */
/* The MCP23008 and MCP23017 in front of a panel. */
#include "tests/standin/machine.h"

static void power_on(struct peripheral *peripheral, struct i2c_chip *chip, sim_time now)
{
	(void)chip;
	peripheral->mcp.two_ports = peripheral->host == SIM_HOST_MCP23017;
	sim_mcp_power_on(&peripheral->mcp, &peripheral->panel, now);
}

static bool receive(struct peripheral *peripheral, struct i2c_chip *chip,
		    const struct i2c_message *message)
{
	(void)chip;
	if (message->read)
		sim_mcp_read(&peripheral->mcp, &peripheral->panel, message->start, message->clock,
			     message->bytes, message->count);
	else
		sim_mcp_write(&peripheral->mcp, &peripheral->panel, message->start, message->clock,
			      message->bytes, message->count);
	return true;
}

static void print(const struct peripheral *peripheral, const struct i2c_chip *chip, FILE *out)
{
	(void)chip;
	fprintf(out, "iocon 0x%02x\n", peripheral->mcp.registers[0][SIM_MCP_IOCON]);
}

static const struct i2c_chip_kind mcp = {
	.name = "mcp",
	.address = 0x20,
	.power_on = power_on,
	.receive = receive,
	.print = print,
};
I2C_CHIP_KIND(mcp)
