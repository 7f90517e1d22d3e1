/* SPDX-License-Identifier: MIT */
/* What reaches the wire on each kind of adapter. The bus is a file, so writes and locks are real.
 */
#include "tests/unit/unit.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "common/base/macros.h"
#include "lib/os/i2c.h"

#define BYTE_ONLY I2C_FUNC_SMBUS_BYTE
#define PIIX4 (BYTE_ONLY | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA)
#define I801 (PIIX4 | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)

static char bus[32];
static int wire; /* reads back what was sent */
static unsigned long functions, refused_request;
static int refusal;
static struct failure said;

static int smbus(int fd, const struct i2c_smbus_ioctl_data *call)
{
	uint8_t bytes[I2C_SMBUS_BLOCK_MAX + 1] = { call->command };
	size_t count = call->read_write == I2C_SMBUS_READ && call->size == I2C_SMBUS_BYTE ? 0 : 1;

	if (call->read_write == I2C_SMBUS_READ) {
		call->data->byte = 0xa5;
	} else if (call->size == I2C_SMBUS_BYTE_DATA) {
		assert_true(functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA);
		bytes[count++] = call->data->byte;
	} else if (call->size == I2C_SMBUS_WORD_DATA) {
		assert_true(functions & I2C_FUNC_SMBUS_WRITE_WORD_DATA);
		bytes[count++] = (uint8_t)call->data->word;
		bytes[count++] = (uint8_t)(call->data->word >> 8);
	} else if (call->size != I2C_SMBUS_BYTE) {
		assert_true(functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK);
		assert_int_not_equal(call->size, I2C_SMBUS_BLOCK_DATA);
		memcpy(bytes + 1, call->data->block + 1, call->data->block[0]);
		count += call->data->block[0];
	}
	return write(fd, bytes, count) < 0 ? -1 : 0;
}

/* Takes the place of libc's, for libi2c too. */
int ioctl(int fd, unsigned long request, ...)
{
	va_list rest;

	va_start(rest, request);
	void *argument = va_arg(rest, void *);
	va_end(rest);

	if (request == refused_request) {
		errno = refusal;
		return -1;
	}
	if (request == I2C_FUNCS)
		*(unsigned long *)argument = functions;
	return request == I2C_SMBUS ? smbus(fd, argument) : 0;
}

static int make_bus(void **state)
{
	(void)state;
	memcpy(bus, "/tmp/i2c-XXXXXX", sizeof("/tmp/i2c-XXXXXX"));
	wire = mkstemp(bus);
	functions = I2C_FUNC_I2C;
	refused_request = 0;
	return wire < 0;
}

static int remove_bus(void **state)
{
	(void)state;
	close(wire);
	return unlink(bus);
}

static struct i2c_device *opened(uint8_t address)
{
	struct i2c_device *device;

	assert_int_equal(i2c_open(bus, address, &device, &said), 0);
	return device;
}

static void assert_said(const char *words)
{
	if (!strstr(said.text, words))
		assert_string_equal(said.text, words);
}

static void assert_refused(const char *path, int error, const char *advice)
{
	struct i2c_device *device;

	assert_int_equal(i2c_open(path, 0x27, &device, &said), error);
	assert_said("0x27");
	assert_said(path);
	assert_said(advice);
}

static void every_adapter_sends_the_bytes_and_nothing_else(void **state)
{
	static const struct {
		unsigned long functions;
		size_t limit;
	} adapters[] = { { I2C_FUNC_I2C, 32 },
			 { I801, 32 },
			 { PIIX4, 3 },
			 { BYTE_ONLY | I2C_FUNC_SMBUS_BYTE_DATA, 2 },
			 { BYTE_ONLY, 1 } };
	const uint8_t bytes[] = "\xf1\x82\x93 and so on, to beyond the limit";
	uint8_t sent[64];

	(void)state;
	for (size_t i = 0; i < ARRAY_SIZE(adapters); i++) {
		functions = adapters[i].functions;
		assert_int_equal(ftruncate(wire, 0), 0);
		lseek(wire, 0, SEEK_SET);

		struct i2c_device *device = opened(0x27);

		assert_int_equal(i2c_write_limit(device), adapters[i].limit);
		assert_int_equal(i2c_write(device, bytes, adapters[i].limit + 1, &said), -EMSGSIZE);
		for (size_t count = 1; count <= adapters[i].limit; count++) {
			assert_int_equal(i2c_write(device, bytes, count, &said), 0);
			assert_int_equal(read(wire, sent, sizeof(sent)), count);
			assert_memory_equal(sent, bytes, count);
		}
		i2c_close(device);
	}
}

/* The limit on a file's size cuts the write short, as an adapter may. */
static void a_short_write_is_an_error(void **state)
{
	struct i2c_device *device = opened(0x27);
	struct rlimit usual, tight;

	(void)state;
	assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
	tight = (struct rlimit){ 3, usual.rlim_max };
	assert_int_equal(setrlimit(RLIMIT_FSIZE, &tight), 0);

	int result = i2c_write(device, (const uint8_t *)"four", 4, &said);

	assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
	assert_int_equal(result, -EIO);
	i2c_close(device);
}

static void a_read_sends_only_the_register_if_there_is_one(void **state)
{
	struct i2c_device *device = opened(0x20);
	uint8_t byte = 0, sent[4];

	(void)state;
	assert_int_equal(i2c_read(device, &byte, &said), 0);
	assert_int_equal(byte, 0xa5);
	assert_int_equal(i2c_read_register(device, 0x09, &byte, &said), 0);
	assert_int_equal(read(wire, sent, sizeof(sent)), 1);
	assert_int_equal(sent[0], 0x09);
	i2c_close(device);
}

static void an_address_has_one_owner_at_a_time(void **state)
{
	struct i2c_device *first = opened(0x27);

	(void)state;
	i2c_close(opened(0x26));
	assert_refused(bus, -EBUSY, "another process");
	i2c_close(first);
	i2c_close(opened(0x27));
}

static void a_failed_open_names_the_next_step(void **state)
{
	(void)state;
	assert_refused("/nonexistent/i2c-1", -ENOENT, "enable I2C");
	refused_request = I2C_SLAVE;
	refusal = EBUSY;
	assert_refused(bus, -EBUSY, "a kernel driver");
	functions = I2C_FUNC_SMBUS_QUICK;
	assert_refused(bus, -EOPNOTSUPP, "another bus");
	refused_request = I2C_FUNCS;
	assert_refused(bus, -ENOTTY, "not an I2C bus");
}

static void silence_suggests_the_other_address(void **state)
{
	static const int errors[] = { ENXIO, EREMOTEIO, EIO, ETIMEDOUT };
	uint8_t byte = 0;

	(void)state;
	functions = I801;
	refused_request = I2C_SMBUS;
	for (size_t i = 0; i < ARRAY_SIZE(errors); i++) {
		struct i2c_device *device = opened(i % 2 ? 0x27 : 0x3f);

		refusal = errors[i];
		assert_int_equal(i2c_read(device, &byte, &said), -errors[i]);
		assert_int_equal(i2c_write(device, &byte, 1, &said), -errors[i]);
		assert_said(bus);
		assert_said(i % 2 ? "try 0x3f" : "try 0x27");
		i2c_close(device);
	}
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, make_bus, remove_bus)

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(every_adapter_sends_the_bytes_and_nothing_else),
		CASE(a_short_write_is_an_error),
		CASE(a_read_sends_only_the_register_if_there_is_one),
		CASE(an_address_has_one_owner_at_a_time),
		CASE(a_failed_open_names_the_next_step),
		CASE(silence_suggests_the_other_address),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
