// SPDX-License-Identifier: GPL-2.0
/*
 * A module's supply and its reset line, both of which are optional.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "power.h"

/* The datasheets need a reset pulse of at most 100 us, but the supply must rise too. */
#define HD44780_RESET_US	10000

/**
 * struct hd44780_power - how a module is powered
 * @dev: the display
 * @vdd: its supply, or %NULL
 * @reset: its reset line, or %NULL
 * @on: it has power, and is out of reset
 */
struct hd44780_power {
	struct device *dev;
	struct regulator *vdd;
	struct gpio_desc *reset;
	bool on;
};

/* Return: whether hd44780_power_off() takes the module's power away. */
bool hd44780_power_is_switched(const struct hd44780_power *power)
{
	return power->vdd;
}

/* All bus lines are low before this, so that none powers the module through its pins. */
int hd44780_power_on(struct hd44780_power *power)
{
	int ret;

	if (power->on)
		return 0;

	ret = power->vdd ? regulator_enable(power->vdd) : 0;
	if (ret)
		return dev_err_probe(power->dev, ret, "vdd-supply: cannot be enabled; check it\n");

	if (power->reset) {
		fsleep(HD44780_RESET_US);
		gpiod_set_value_cansleep(power->reset, 0);
	}

	power->on = true;
	return 0;
}

/* A module whose supply cannot be switched stays out of reset, and so keeps its text. */
void hd44780_power_off(struct hd44780_power *power)
{
	if (!power->vdd || !power->on)
		return;

	gpiod_set_value_cansleep(power->reset, 1);
	if (regulator_disable(power->vdd))
		gpiod_set_value_cansleep(power->reset, 0);
	else
		power->on = false;
}

static void hd44780_power_release(void *power)
{
	hd44780_power_off(power);
}

static int hd44780_power_get_supply(struct hd44780_power *power)
{
	struct regulator *vdd;

	/* Without a device tree, the regulator core logs a missing supply as an error. */
	if (!device_property_present(power->dev, "vdd-supply"))
		return 0;

	vdd = devm_regulator_get_optional(power->dev, "vdd");
	if (vdd == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(vdd))
		return dev_err_probe(power->dev, PTR_ERR(vdd),
				     "vdd-supply: not found; load its driver\n");

	power->vdd = vdd;
	return 0;
}

static int hd44780_power_get_reset(struct hd44780_power *power)
{
	power->reset = devm_gpiod_get_optional(power->dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(power->reset))
		return dev_err_probe(power->dev, PTR_ERR(power->reset),
				     "reset-gpios: cannot be taken; name a line that is free\n");

	return gpiod_set_consumer_name(power->reset, "lcd-reset");
}

/* Return: the module's power, which is on until @dev unbinds, or an error. */
struct hd44780_power *devm_hd44780_power_get(struct device *dev)
{
	struct hd44780_power *power;
	int ret;

	power = devm_kzalloc(dev, sizeof(*power), GFP_KERNEL);
	if (!power)
		return ERR_PTR(-ENOMEM);
	power->dev = dev;

	ret = hd44780_power_get_supply(power);
	if (ret)
		return ERR_PTR(ret);

	ret = hd44780_power_get_reset(power);
	if (ret)
		return ERR_PTR(ret);

	ret = hd44780_power_on(power);
	if (ret)
		return ERR_PTR(ret);

	ret = devm_add_action_or_reset(dev, hd44780_power_release, power);
	return ret ? ERR_PTR(ret) : power;
}
