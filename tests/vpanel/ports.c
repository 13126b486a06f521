// SPDX-License-Identifier: GPL-2.0
/*
 * GPIO controllers in front of the module. Each reaches every pin, line n to
 * pin n, so a device tree can spread a display over several of them.
 */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/property.h>

#include "compat.h"
#include "vpanel.h"

struct vp_port {
	struct gpio_chip chip;
	struct vpanel *panel;
	unsigned long outputs;
	unsigned long inverted;
	bool posted;
};

static const char * const vp_pin_names[VP_PINS] = {
	"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7",
	"RS", "RW", "E1", "E2", "LED", "VDD", "RESET",
};

static void vp_port_delay(struct vp_port *port, bool strobe)
{
	struct vpanel *panel = port->panel;
	struct vp_gpio_state *gpio = &panel->state.gpio;
	unsigned int us = READ_ONCE(gpio->access_us);

	if (READ_ONCE(gpio->late_us))
		vp_link_stall(panel, strobe);
	/* Some SoCs claim to sleep, although setting a level is only a register write. */
	if (!port->chip.can_sleep || port->posted)
		return;

	wait_event(panel->hang_wq, !READ_ONCE(panel->hung));
	usleep_range(us - !!us, us);
}

static void vp_port_drive(struct vp_port *port, unsigned long mask, unsigned long levels)
{
	struct vp_gpio_state *gpio = &port->panel->state.gpio;
	unsigned long flags;
	u64 now, arrival;

	levels ^= port->inverted;
	vp_port_delay(port, mask & levels & (BIT(VP_E1) | BIT(VP_E2)));
	now = vp_access_begin(port->panel, &flags);
	arrival = port->posted ? vp_link_post(gpio, now) : now;
	if (gpio->instant)
		vp_link_skip(gpio, arrival);
	vp_pins_drive(port->panel, mask, port->outputs, levels, arrival);
	vp_access_end(port->panel, flags, now);
}

static VP_SET_RESULT vp_port_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	vp_port_drive(gpiochip_get_data(chip), BIT(offset), value ? BIT(offset) : 0);
	return VP_SET_DONE;
}

static VP_SET_RESULT vp_port_set_many(struct gpio_chip *chip, unsigned long *mask,
				      unsigned long *bits)
{
	vp_port_drive(gpiochip_get_data(chip), *mask, *bits);
	return VP_SET_DONE;
}

static int vp_port_get_many(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct vp_port *port = gpiochip_get_data(chip);
	struct vp_state *s = &port->panel->state;
	unsigned long flags, levels;
	u64 now;

	vp_port_delay(port, false);
	if (port->posted)
		vp_link_drain(port->panel);

	now = vp_access_begin(port->panel, &flags);
	if (s->gpio.instant)
		vp_link_skip(&s->gpio, now);
	levels = vp_pins_read(port->panel, *mask, now) ^ port->inverted;
	if (s->gpio.wrong_read_back)
		levels ^= port->outputs;
	*bits = levels & *mask;
	s->counters[VP_READ_BACKS] += !!(*mask & port->outputs);
	vp_access_end(port->panel, flags, now);

	return 0;
}

static int vp_port_get(struct gpio_chip *chip, unsigned int offset)
{
	unsigned long mask = BIT(offset), bits;

	vp_port_get_many(chip, &mask, &bits);
	return !!bits;
}

/* As on controllers that go through pinctrl, a change of direction may sleep. */
static int vp_port_input(struct gpio_chip *chip, unsigned int offset)
{
	struct vp_port *port = gpiochip_get_data(chip);

	might_sleep();
	if (test_and_clear_bit(offset, &port->outputs))
		vp_port_drive(port, BIT(offset), 0);
	return 0;
}

static int vp_port_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct vp_port *port = gpiochip_get_data(chip);

	might_sleep();
	set_bit(offset, &port->outputs);
	vp_port_set(chip, offset, value);
	return 0;
}

static int vp_port_direction(struct gpio_chip *chip, unsigned int offset)
{
	struct vp_port *port = gpiochip_get_data(chip);

	return test_bit(offset, &port->outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static void vp_port_free(struct gpio_chip *chip, unsigned int offset)
{
	vp_port_input(chip, offset);
}

int vp_port_add(struct device *dev, struct vpanel *panel, struct fwnode_handle *node)
{
	struct vp_port *port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);

	if (!port)
		return -ENOMEM;

	port->panel = panel;
	port->inverted = fwnode_property_read_bool(node, "inverted") ? ~0UL : 0;
	port->posted = fwnode_property_read_bool(node, "posted");
	port->chip = (struct gpio_chip){
		.label = fwnode_get_name(node),
		.parent = dev,
		.fwnode = node,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = VP_PINS,
		.can_sleep = fwnode_property_read_bool(node, "sleeps"),
		.free = vp_port_free,
		.get_direction = vp_port_direction,
		.direction_input = vp_port_input,
		.direction_output = vp_port_output,
		.get = vp_port_get,
		.get_multiple = vp_port_get_many,
		.set = vp_port_set,
		.set_multiple = vp_port_set_many,
	};
	/* Line names are global, so only one port can have them. */
	if (fwnode_property_read_bool(node, "named"))
		port->chip.names = vp_pin_names;

	return devm_gpiochip_add_data(dev, &port->chip, port);
}
