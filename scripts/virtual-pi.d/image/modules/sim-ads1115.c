// SPDX-License-Identifier: GPL-2.0
/*
 * I2C bus 1, with an ADS1115 at 0x48. The kernel's i2c-stub will not do, as it speaks only SMBus.
 * Single shots honour the input, gain and rate bits, and continuous mode the first two. The comparator is left out.
 */
#include <linux/bitfield.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/module.h>

#define BUS 1
#define ADDRESS 0x48

#define START_OR_IDLE BIT(15)
#define MUX GENMASK(14, 12)
#define GAIN GENMASK(11, 9)
#define SINGLE_SHOT BIT(8)
#define RATE GENMASK(7, 5)

enum { RESULT, CONFIG, LOW_THRESHOLD, HIGH_THRESHOLD, REGISTERS };

static int microvolts[4];
module_param_array(microvolts, int, NULL, 0644);
MODULE_PARM_DESC(microvolts, "The inputs, against ground");

static bool unplugged;
module_param(unplugged, bool, 0644);
MODULE_PARM_DESC(unplugged, "The chip does not answer, and loses its settings");

/* The I2C core's bus lock guards this. */
static struct chip {
	u16 registers[REGISTERS];
	u8 pointer;
	s16 next_result;
	ktime_t ready_at;
} chip;

static void power_on(void)
{
	chip = (struct chip){ .registers = { 0, 0x8583, 0x8000, 0x7fff } };
}

static s16 measure(u16 config)
{
	static const int range_uv[] = { 6144000, 4096000, 2048000, 1024000,
					512000,  256000,  256000,  256000 };
	/* The first four settings are differences, and the rest single inputs. */
	static const int plus[] = { 0, 0, 1, 2, 0, 1, 2, 3 };
	static const int minus[] = { 1, 3, 3, 3 };
	unsigned int mux = FIELD_GET(MUX, config);
	s64 uv = microvolts[plus[mux]];

	if (mux < ARRAY_SIZE(minus))
		uv -= microvolts[minus[mux]];
	return clamp_t(s64, div_s64(uv * 32768, range_uv[FIELD_GET(GAIN, config)]), S16_MIN, S16_MAX);
}

static void configure(u16 config)
{
	static const int rate_hz[] = { 8, 16, 32, 64, 128, 250, 475, 860 };
	u16 idle = chip.registers[CONFIG] & START_OR_IDLE;

	if (idle && (config & START_OR_IDLE)) {
		chip.next_result = measure(config);
		chip.ready_at = ktime_add_us(ktime_get(), USEC_PER_SEC / rate_hz[FIELD_GET(RATE, config)]);
		idle = 0;
	}
	chip.registers[CONFIG] = (config & ~START_OR_IDLE) | idle;
}

/* Until a conversion has had its time, a driver that does not wait reads the one before. */
static void finish_conversion(void)
{
	if (!(chip.registers[CONFIG] & START_OR_IDLE) && ktime_after(ktime_get(), chip.ready_at)) {
		chip.registers[RESULT] = chip.next_result;
		chip.registers[CONFIG] |= START_OR_IDLE;
	}
	if (!(chip.registers[CONFIG] & SINGLE_SHOT))
		chip.registers[RESULT] = measure(chip.registers[CONFIG]);
}

static void receive(const u8 *bytes, int length)
{
	u16 word;

	if (length >= 1)
		chip.pointer = bytes[0] % REGISTERS;
	if (length < 3)
		return;
	word = bytes[1] << 8 | bytes[2];
	if (chip.pointer == CONFIG)
		configure(word);
	else if (chip.pointer != RESULT)
		chip.registers[chip.pointer] = word;
}

static void send(u8 *bytes, int length)
{
	u16 word = chip.registers[chip.pointer];
	int i;

	for (i = 0; i < length; i++)
		bytes[i] = i == 0 ? word >> 8 : i == 1 ? word : 0xff;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct i2c_msg *message;

	if (unplugged)
		power_on();
	for (message = messages; message < messages + count; message++) {
		/* The error that a Pi's controller gives for a missing acknowledgement. */
		if (unplugged || message->addr != ADDRESS)
			return -EREMOTEIO;
		finish_conversion();
		if (message->flags & I2C_M_RD)
			send(message->buf, message->len);
		else
			receive(message->buf, message->len);
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static struct i2c_adapter bus = {
	.owner = THIS_MODULE,
	.name = KBUILD_MODNAME,
	.nr = BUS,
	.algo = &algorithm,
};

/* There is no way to unload it: the guest is thrown away instead. */
static int __init sim_ads1115_init(void)
{
	power_on();
	return i2c_add_numbered_adapter(&bus);
}
module_init(sim_ads1115_init);

MODULE_DESCRIPTION("A simulated ADS1115 on an I2C bus of its own");
MODULE_LICENSE("GPL");
