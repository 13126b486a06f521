// SPDX-License-Identifier: GPL-2.0
/*
 * The MCP23008, on Adafruit's backpack and others. It comes up with every pin an
 * input, and with a register pointer that steps after each byte. A waveform that
 * is sent to it then is spread over all its registers.
 */
#include <linux/delay.h>
#include <linux/kernel.h>
#include <linux/limits.h>

#include "../chip/chips.h"
#include "expander.h"

#define MCP23008_IODIR		0x00
#define MCP23008_IPOL		0x01
#define MCP23008_GPINTEN	0x02
#define MCP23008_DEFVAL		0x03
#define MCP23008_IOCON		0x05
#define MCP23008_GPPU		0x06
#define MCP23008_GPIO		0x09
#define MCP23008_OLAT		0x0a

/* This bit of IOCON keeps the pointer where it is. */
#define MCP23008_SEQOP		BIT(5)

/*
 * DEFVAL has no effect without interrupts, so it can hold a mark that a reset wipes
 * out. No waveform puts it back, as RW, an unused pin or one of two enables is low.
 */
#define MCP23008_MARK		U8_MAX

struct hd44780_mcp23008_write {
	u8 reg;
	u8 value;
};

/* A message of one register and one value works wherever the pointer goes afterwards. */
static int hd44780_mcp23008_write(struct hd44780_link *link,
				  const struct hd44780_mcp23008_write *writes, unsigned int count)
{
	unsigned int i;
	int ret;

	for (i = 0; i < count; i++) {
		ret = hd44780_link_stream(link, writes[i].reg, &writes[i].value, 1);
		if (ret)
			return ret;
	}

	return 0;
}

/* Return: a register, or @after_reset if it cannot be read, or an error. */
static int hd44780_mcp23008_read(struct hd44780_link *link, u8 reg, bool may_read, u8 after_reset)
{
	int value = may_read ? hd44780_link_read(link, reg) : -EOPNOTSUPP;

	return value == -EOPNOTSUPP ? after_reset : value;
}

/* E goes low first and alone, and then RW, so that a read ends before the data is driven. */
static int hd44780_mcp23008_set_up(struct hd44780_link *link, const struct hd44780_pin_map *map,
				   u8 idle, u8 latch, u8 inputs)
{
	u8 enables = hd44780_pin_map_enables(map);
	const struct hd44780_mcp23008_write writes[] = {
		{ MCP23008_IOCON, MCP23008_SEQOP },
		{ MCP23008_IPOL, 0 },
		{ MCP23008_GPINTEN, 0 },
		{ MCP23008_OLAT, latch & ~enables },
		{ MCP23008_IODIR, inputs & ~enables },
		{ MCP23008_OLAT, idle },
		{ MCP23008_IODIR, 0 },
		{ MCP23008_GPPU, 0 },
		{ MCP23008_DEFVAL, MCP23008_MARK },
	};

	return hd44780_mcp23008_write(link, writes, ARRAY_SIZE(writes));
}

static int hd44780_mcp23008_park(struct hd44780_link *link, const struct hd44780_pin_map *map,
				 u8 idle, bool may_read)
{
	int latch, inputs;

	latch = hd44780_mcp23008_read(link, MCP23008_OLAT, may_read, idle);
	if (latch < 0)
		return latch;

	inputs = hd44780_mcp23008_read(link, MCP23008_IODIR, may_read, ~map->backlight);
	if (inputs < 0)
		return inputs;

	/* Without RW, a floating E's fall is a write, which must not meet the module's reset. */
	if (!map->rw && (inputs | latch) & hd44780_pin_map_enables(map))
		msleep(HD44780_POWER_NS / NSEC_PER_MSEC);

	return hd44780_mcp23008_set_up(link, map, idle, latch, inputs);
}

static int hd44780_mcp23008_was_reset(struct hd44780_link *link, const struct hd44780_pin_map *map)
{
	int mark = hd44780_link_read(link, MCP23008_DEFVAL);

	return mark < 0 ? mark : mark != MCP23008_MARK;
}

static int hd44780_mcp23008_reads_back(struct hd44780_link *link, const struct hd44780_pin_map *map,
				       u8 idle)
{
	int ret = hd44780_mcp23008_was_reset(link, map);

	return ret < 0 ? ret : !ret;
}

const struct hd44780_expander_chip hd44780_mcp23008 = {
	.port = MCP23008_GPIO,
	.remembers_reset = true,
	.park = hd44780_mcp23008_park,
	.reads_back = hd44780_mcp23008_reads_back,
	.was_reset = hd44780_mcp23008_was_reset,
};
