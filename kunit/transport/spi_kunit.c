// SPDX-License-Identifier: GPL-2.0
/*
 * The SPI transport's workarounds for SPI controllers, on a fake one.
 */
#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/kmsg_dump.h>
#include <linux/spi/spi.h>

#include "hd44780-gpio/transport/spi.h"

/* At this rate a full message takes 10 ms, so no delay in the test can hide a faster one. */
#define MAX_HZ		HD44780_SPI_MIN_HZ
#define STEP_NS		40000

/**
 * struct fake_bus - an SPI controller with one device
 * @parent: the controller's parent, which owns its memory
 * @spi: the device
 * @ignores_rate: transfers take no time, as if the clock could not be slowed
 * @longest: the length of the longest transfer so far
 */
struct fake_bus {
	struct device *parent;
	struct spi_device *spi;
	bool ignores_rate;
	unsigned int longest;
};

static int fake_transfer_one(struct spi_controller *controller, struct spi_device *spi,
			     struct spi_transfer *transfer)
{
	struct fake_bus *bus = spi_controller_get_devdata(controller);

	bus->longest = max(bus->longest, transfer->len);
	if (!bus->ignores_rate)
		fsleep(DIV_ROUND_UP(transfer->len * BITS_PER_BYTE * USEC_PER_SEC,
				    transfer->speed_hz));
	return 0;
}

static int fake_prepare_message(struct spi_controller *controller, struct spi_message *message)
{
	return 0;
}

static int spi_test_init(struct kunit *test)
{
	struct spi_board_info info = { .modalias = "fake", .max_speed_hz = MAX_HZ };
	struct spi_controller *controller;
	struct fake_bus *bus;

	test->priv = NULL;
	bus = kunit_kzalloc(test, sizeof(*bus), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, bus);
	/* It has no owner, since Linux 6.1 runs the tests before their module is in sysfs. */
	bus->parent = __root_device_register("hd44780-test", NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bus->parent);
	test->priv = bus;

	controller = __devm_spi_alloc_controller(bus->parent, 0, false);
	KUNIT_ASSERT_NOT_NULL(test, controller);
	controller->mode_bits = SPI_MODE_3;
	controller->transfer_one = fake_transfer_one;
	spi_controller_set_devdata(controller, bus);
	KUNIT_ASSERT_EQ(test, spi_register_controller(controller), 0);

	info.mode = SPI_MODE_3;
	bus->spi = spi_new_device(controller, &info);
	if (!bus->spi)
		spi_unregister_controller(controller);
	KUNIT_ASSERT_NOT_NULL(test, bus->spi);

	return 0;
}

static void spi_test_exit(struct kunit *test)
{
	struct fake_bus *bus = test->priv;

	if (!bus)
		return;

	if (bus->spi)
		spi_unregister_controller(bus->spi->controller);
	root_device_unregister(bus->parent);
}

static struct hd44780_transport *create(struct kunit *test, struct gpio_desc *rs)
{
	struct hd44780_transport *transport;
	struct fake_bus *bus = test->priv;

	transport = devm_hd44780_spi_create(bus->spi, rs, STEP_NS);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, transport);
	return transport;
}

/* Offer the transport as many data bytes as it takes in one call. */
static int send_batch(struct hd44780_transport *transport)
{
	struct hd44780_step steps[HD44780_MAX_BATCH];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++)
		steps[i] = (struct hd44780_step){ .kind = HD44780_STEP_DATA };

	return transport->ops->send(transport, 0, steps, transport->batch, 0);
}

static unsigned int count_rate_warnings(void)
{
	struct kmsg_dump_iter iter;
	unsigned int count = 0;
	char line[256];
	size_t length;

	kmsg_dump_rewind(&iter);
	while (kmsg_dump_get_line(&iter, false, line, sizeof(line), &length))
		count += !!strnstr(line, "over the limit of 50 kHz", length);

	return count;
}

static void keeps_a_message_below_64_bytes(struct kunit *test)
{
	struct fake_bus *bus = test->priv;

	KUNIT_EXPECT_EQ(test, send_batch(create(test, NULL)), 31);
	KUNIT_EXPECT_EQ(test, bus->longest, 63);
}

static void warns_once_of_a_clock_over_the_limit(struct kunit *test)
{
	struct hd44780_transport *transport = create(test, NULL);
	unsigned int before = count_rate_warnings();
	struct fake_bus *bus = test->priv;
	unsigned int i;

	if (!IS_ENABLED(CONFIG_PRINTK))
		kunit_skip(test, "there is no log");

	KUNIT_EXPECT_GT(test, send_batch(transport), 0);
	KUNIT_EXPECT_EQ(test, count_rate_warnings(), before);

	bus->ignores_rate = true;
	for (i = 0; i < 10; i++)
		send_batch(transport);
	KUNIT_EXPECT_EQ(test, count_rate_warnings(), before + 1);
}

static const struct mode_case {
	const char *name;
	bool has_rs;
	bool gpio_select;
	bool prepares_message;
	u32 mode;
} mode_cases[] = {
	{ "mode 0 for Sitronix if the polarity follows the select", true, true, false, SPI_MODE_0 },
	{ "mode 3 for Sitronix if the polarity is set first", true, true, true, SPI_MODE_3 },
	{ "mode 3 for Sitronix on a native select", true, false, false, SPI_MODE_3 },
	{ "mode 3 for Solomon", false, true, false, SPI_MODE_3 },
};

static void describe_mode(const struct mode_case *param, char *description)
{
	strscpy(description, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(mode, mode_cases, describe_mode);

static void avoids_a_stray_clock_edge(struct kunit *test)
{
	const struct mode_case *param = test->param_value;
	static struct gpio_desc *selects[1];
	struct fake_bus *bus = test->priv;

	if (param->gpio_select)
		bus->spi->controller->cs_gpiods = selects;
	if (param->prepares_message)
		bus->spi->controller->prepare_message = fake_prepare_message;

	/* Nothing is sent, so the descriptor for RS is never used. */
	create(test, param->has_rs ? ZERO_SIZE_PTR : NULL);
	KUNIT_EXPECT_EQ(test, bus->spi->mode & SPI_MODE_X_MASK, param->mode);
}

static struct kunit_case spi_cases[] = {
	KUNIT_CASE(keeps_a_message_below_64_bytes),
	KUNIT_CASE(warns_once_of_a_clock_over_the_limit),
	KUNIT_CASE_PARAM(avoids_a_stray_clock_edge, mode_gen_params),
	{ }
};

static struct kunit_suite spi_suite = {
	.name = "hd44780-spi",
	.init = spi_test_init,
	.exit = spi_test_exit,
	.test_cases = spi_cases,
};

kunit_test_suite(spi_suite);
