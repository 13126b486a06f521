// SPDX-License-Identifier: GPL-2.0
/*
 * The keys and one colour of Adafruit's plate, for a PC, which has no device tree to
 * describe them. Write a key's code to the parameter "press" to press and release it.
 */
#include <linux/input.h>
#include <linux/leds.h>
#include <linux/module.h>

static struct input_dev *controls_keys;
static struct led_classdev controls_led = { .name = "red:backlight" };

static int controls_press(const char *value, const struct kernel_param *param)
{
	unsigned int code;
	int ret;

	ret = kstrtouint(value, 0, &code);
	if (ret)
		return ret;

	input_report_key(controls_keys, code, 1);
	input_sync(controls_keys);
	input_report_key(controls_keys, code, 0);
	input_sync(controls_keys);
	return 0;
}
module_param_call(press, controls_press, NULL, NULL, 0200);

static int __init controls_init(void)
{
	static const unsigned int codes[] = { KEY_SELECT, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT };
	unsigned int i;
	int ret;

	controls_keys = input_allocate_device();
	if (!controls_keys)
		return -ENOMEM;

	controls_keys->name = "lcd-keys";
	for (i = 0; i < ARRAY_SIZE(codes); i++)
		input_set_capability(controls_keys, EV_KEY, codes[i]);

	ret = input_register_device(controls_keys);
	if (ret) {
		input_free_device(controls_keys);
		return ret;
	}

	ret = led_classdev_register(NULL, &controls_led);
	if (ret)
		input_unregister_device(controls_keys);
	return ret;
}
module_init(controls_init);

MODULE_DESCRIPTION("Keys and an LED with the names that the overlays give them");
MODULE_LICENSE("GPL");
