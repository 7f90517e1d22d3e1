/* SPDX-License-Identifier: MIT */
/* The registers of an MCP23008, which each port of an MCP23017 has too. */
#ifndef LIB_BUS_MCP_H
#define LIB_BUS_MCP_H

enum mcp_register {
	IODIR,
	IPOL,
	GPINTEN,
	DEFVAL,
	INTCON,
	IOCON,
	GPPU,
	INTF,
	INTCAP,
	GPIO,
	OLAT,
	MCP_REGISTERS,
};

/* A0 to A4 of the Adafruit plate. */
#define PLATE_BUTTON_PINS 0x1fU

#endif
