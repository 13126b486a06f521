// SPDX-License-Identifier: GPL-2.0
/*
 * HD44780-family character LCDs: module initialisation and exit.
 */
#include <linux/module.h>

#include "../front/charlcd/frontend.h"
#include "../front/terminal/tty.h"
#include "device.h"
#include "drivers.h"

#define CREATE_TRACE_POINTS
#include "../engine/trace.h"

#if !defined(CONFIG_HD44780_GPIO_CHARLCD) && !defined(CONFIG_HD44780_GPIO_TTY)
#error "the driver needs HD44780_GPIO_CHARLCD or HD44780_GPIO_TTY"
#endif

/* The front ends are registered first and removed last, since each display uses them. */
static const struct {
	int (*init)(void);
	void (*exit)(void);
} hd44780_parts[] = {
#ifdef CONFIG_HD44780_GPIO_TTY
	{ hd44780_tty_init, hd44780_tty_exit },
#endif
#ifdef CONFIG_HD44780_GPIO_CHARLCD
	{ NULL, hd44780_frontend_exit },
#endif
	{ hd44780_device_init, hd44780_device_exit },
	{ hd44780_platform_register, hd44780_platform_unregister },
#ifdef CONFIG_HD44780_GPIO_I2C
	{ hd44780_i2c_register, hd44780_i2c_unregister },
#endif
#ifdef CONFIG_HD44780_GPIO_SPI
	{ hd44780_spi_register, hd44780_spi_unregister },
#endif
};

/* Remove the first @count parts, in reverse order. */
static void hd44780_module_remove_parts(unsigned int count)
{
	while (count--)
		hd44780_parts[count].exit();
}

static int __init hd44780_module_init(void)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(hd44780_parts); i++) {
		ret = hd44780_parts[i].init ? hd44780_parts[i].init() : 0;
		if (ret) {
			hd44780_module_remove_parts(i);
			return ret;
		}
	}

	return 0;
}
module_init(hd44780_module_init);

static void __exit hd44780_module_exit(void)
{
	hd44780_device_prepare_unload();
	hd44780_module_remove_parts(ARRAY_SIZE(hd44780_parts));
}
module_exit(hd44780_module_exit);

MODULE_DESCRIPTION("HD44780-family character LCDs on GPIOs, I2C and SPI");
MODULE_AUTHOR("The hd44780-gpio project");
MODULE_LICENSE("GPL");
