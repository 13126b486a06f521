// SPDX-License-Identifier: GPL-2.0
/*
 * The virtual panel's platform device. tests/guest/board.dtso is its node.
 */
#include <linux/mm.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "vpanel.h"

static void vp_free_trace(void *trace)
{
	kvfree(trace);
}

static int vp_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vpanel *panel;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	panel->trace = kvcalloc(VP_TRACE_SIZE, sizeof(*panel->trace), GFP_KERNEL);
	if (!panel->trace)
		return -ENOMEM;

	raw_spin_lock_init(&panel->lock);
	init_waitqueue_head(&panel->unhung);
	platform_set_drvdata(pdev, panel);

	ret = devm_add_action_or_reset(dev, vp_free_trace, panel->trace) ?:
	      vp_control(panel, "module", "lcm1602a") ?:
	      vp_ports_add(dev, panel) ?:
	      vp_backpack_add(dev, panel);
	if (!ret && IS_ENABLED(CONFIG_PWM))
		ret = vp_pwm_add(dev, panel);

	return ret ?: vp_debugfs_add(dev, panel);
}

static void vp_shutdown(struct platform_device *pdev)
{
	vp_print_glass(platform_get_drvdata(pdev));
}

static const struct of_device_id vp_of_match[] = {
	{ .compatible = "test,hd44780-panel" },
	{ }
};
MODULE_DEVICE_TABLE(of, vp_of_match);

static struct platform_driver vp_driver = {
	.probe = vp_probe,
	.shutdown = vp_shutdown,
	.driver = {
		.name = "vpanel",
		.of_match_table = vp_of_match,
	},
};
module_platform_driver(vp_driver);

MODULE_DESCRIPTION("A virtual HD44780 module behind GPIO controllers");
MODULE_LICENSE("GPL");
