// SPDX-License-Identifier: GPL-2.0
/*
 * The transport for controllers with SPI of their own. Sitronix's have a line for RS
 * and take plain bytes. Solomon's take a start byte that holds RS, and then each byte
 * as two nibbles, lowest bit first.
 *
 * Nothing tells when they are busy, and a Raspberry Pi's controller cannot pause
 * between two bytes. So the clock is slowed until a byte takes as long as the chip
 * does, and one message carries a whole row. Longer waits are left to the engine's
 * timer, as are all of them where the clock cannot go that slowly.
 */
#include <linux/bitrev.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/spi/spi.h>
#include <linux/ktime.h>

#include "spi.h"

#define HD44780_SPI_START_COMMAND	0xf8
#define HD44780_SPI_START_DATA		0xfa

/* A start byte, and two bytes for each step. */
#define HD44780_SPI_MAX_MESSAGE		(1 + 2 * HD44780_MAX_BATCH)

/**
 * struct hd44780_spi - a controller on SPI
 * @transport: what the engine sees; its lead is the least time that a step takes on the wire
 * @spi: the device
 * @rs: its line for RS, or %NULL if it takes start bytes
 * @hz: the clock to ask for
 * @buffer: the message, in an allocation of its own so that it is safe for DMA
 */
struct hd44780_spi {
	struct hd44780_transport transport;
	struct spi_device *spi;
	struct gpio_desc *rs;
	u32 hz;
	u8 *buffer;
};

/* Return: how many of the steps can share a message, which is at least one. */
static unsigned int hd44780_spi_count_steps(const struct hd44780_spi *chip,
					    const struct hd44780_step *steps, unsigned int count)
{
	unsigned int i;

	for (i = 1; i < count; i++)
		if (steps[i].kind != steps->kind || steps[i - 1].wait_ns > chip->transport.lead_ns)
			break;

	return i;
}

/*
 * The bits are turned here, as not every controller can. bitrev8() would need a table
 * that a kernel may lack, and a module that is built out of tree cannot select it.
 *
 * Return: the length of the message.
 */
static unsigned int hd44780_spi_encode(struct hd44780_spi *chip, const struct hd44780_step *steps,
				       unsigned int count)
{
	u8 *next = chip->buffer;
	unsigned int i;

	if (!chip->rs)
		*next++ = steps->kind == HD44780_STEP_DATA ? HD44780_SPI_START_DATA :
							     HD44780_SPI_START_COMMAND;

	for (i = 0; i < count; i++) {
		if (chip->rs) {
			*next++ = steps[i].byte;
		} else {
			*next++ = __constant_bitrev8(steps[i].byte & 0x0f);
			*next++ = __constant_bitrev8(steps[i].byte >> 4);
		}
	}

	return next - chip->buffer;
}

static int hd44780_spi_send(struct hd44780_transport *transport, unsigned int controller,
			    const struct hd44780_step *steps, unsigned int count, ktime_t ready_at)
{
	struct hd44780_spi *chip = container_of(transport, struct hd44780_spi, transport);
	struct spi_transfer transfer = { .tx_buf = chip->buffer, .speed_hz = chip->hz };
	unsigned int sent;
	ktime_t start;
	int ret;

	/* Each message begins afresh, so there is no state to park. */
	if (steps->kind == HD44780_STEP_RESET_BUS)
		return 1;

	sent = hd44780_spi_count_steps(chip, steps, count);
	transfer.len = hd44780_spi_encode(chip, steps, sent);
	gpiod_set_value_cansleep(chip->rs, steps->kind == HD44780_STEP_DATA);

	start = ktime_get();
	ret = spi_sync_transfer(chip->spi, &transfer, 1);
	if (ret)
		return ret == HD44780_RESEND ? -EIO : ret;

	/* Some controllers, such as spi-gpio, run faster than they are asked to. */
	if (ktime_get() - start < (u64)sent * transport->lead_ns * 7 / 8) {
		dev_info(&chip->spi->dev,
			 "the SPI clock runs too fast; sending a byte at a time\n");
		transport->lead_ns = 0;
		return HD44780_RESEND;
	}

	return sent;
}

static void hd44780_spi_release(struct hd44780_transport *transport)
{
	struct hd44780_spi *chip = container_of(transport, struct hd44780_spi, transport);

	gpiod_set_value_cansleep(chip->rs, 0);
}

static const struct hd44780_transport_ops hd44780_spi_ops = {
	.send = hd44780_spi_send,
	.release = hd44780_spi_release,
};

static const struct hd44780_error_message hd44780_spi_error_message = {
	0, "cannot send on SPI", "check the controller"
};

/**
 * devm_hd44780_spi_create() - make a transport, without sending anything yet
 * @spi: the device, with its mode and its highest rate set up
 * @rs: its line for RS, or %NULL if it takes start bytes
 * @step_ns: how long the chip takes over data and most instructions
 *
 * Return: the transport, or an error.
 */
struct hd44780_transport *devm_hd44780_spi_create(struct spi_device *spi, struct gpio_desc *rs,
						  u32 step_ns)
{
	u64 step_bits_ns = (u64)(rs ? 1 : 2) * BITS_PER_BYTE * NSEC_PER_SEC;
	u32 min_hz = max(spi->controller->min_speed_hz, HD44780_SPI_MIN_HZ);
	struct hd44780_transport *transport;
	struct hd44780_spi *chip;

	chip = devm_kzalloc(&spi->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->buffer = devm_kmalloc(&spi->dev, HD44780_SPI_MAX_MESSAGE, GFP_KERNEL);
	if (!chip->buffer)
		return ERR_PTR(-ENOMEM);

	chip->spi = spi;
	chip->rs = rs;
	chip->hz = min(max_t(u32, div_u64(step_bits_ns, step_ns), min_hz), spi->max_speed_hz);

	transport = &chip->transport;
	transport->ops = &hd44780_spi_ops;
	transport->error_messages = &hd44780_spi_error_message;
	transport->may_sleep = true;
	transport->batch = clamp_t(size_t, (spi_max_transfer_size(spi) - 1) / 2, 1,
				   HD44780_MAX_BATCH);
	transport->lead_ns = min_t(u64, div_u64(step_bits_ns, chip->hz), NSEC_PER_SEC);
	transport->byte_ns = transport->lead_ns - min(transport->lead_ns, step_ns);

	return transport;
}
