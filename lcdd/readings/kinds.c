/* SPDX-License-Identifier: MIT */
#include "lcdd/readings/kinds.h"

/* Every interval divides a minute, so that readings and clocks share their wake-ups. */
static const struct method methods[] = {
	[READING_HOST] = { probe_host, 5000, .topic = TOPIC_HOSTNAME },
	[READING_IPV4] = { probe_ipv4, 5000, .topic = TOPIC_NETWORK, .can_hang = true },
	[READING_IPV6] = { probe_ipv6, 5000, .topic = TOPIC_NETWORK, .can_hang = true },
	[READING_UPTIME] = { probe_uptime, 60000, .topic = TOPIC_NONE },
	[READING_LOAD] = { probe_load, 5000, .topic = TOPIC_NONE },
	[READING_CPU] = { probe_cpu, 1000, .topic = TOPIC_NONE },
	[READING_MEMORY] = { probe_memory, 2000, .topic = TOPIC_NONE },
	[READING_SWAP] = { probe_swap, 2000, .topic = TOPIC_NONE },
	[READING_DISK] = { probe_disk, 5000, .can_hang = true, .takes_path = true },
	[READING_TEMPERATURE] = { probe_temperature, 2000, .can_hang = true },
	[READING_SENSOR] = { probe_sensor, 2000, .can_hang = true },
	[READING_RECEIVED] = { probe_received, 1000, .needs_interface = true },
	[READING_SENT] = { probe_sent, 1000, .needs_interface = true },
	[READING_FILE] = { probe_file, 2000, .can_hang = true, .takes_path = true },
	[READING_INTERFACE] = { probe_interface, 5000, .topic = TOPIC_NETWORK, .can_hang = true },
};

const struct method *method_of(enum reading_kind kind)
{
	return &methods[kind];
}
