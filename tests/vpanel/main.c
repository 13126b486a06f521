// SPDX-License-Identifier: GPL-2.0
/*
 * The virtual panels' platform devices. tests/guest/board.dtso has their nodes.
 * A kernel without a device tree gets one panel, on an I2C adapter alone.
 */
#include <linux/mm.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "vpanel.h"

static void vp_free_trace(void *trace)
{
	kvfree(trace);
}

/* Each child node is a GPIO controller, an SPI controller or an I2C adapter. */
static int vp_add_bus(struct device *dev, struct vpanel *panel, struct fwnode_handle *node)
{
	if (fwnode_property_present(node, "gpio-controller"))
		return IS_ENABLED(CONFIG_GPIOLIB) ? vp_port_add(dev, panel, node) : 0;
	if (fwnode_property_present(node, "num-cs"))
		return IS_ENABLED(CONFIG_SPI_MASTER) ? vp_spi_add(dev, panel, node) : 0;

	return vp_i2c_add(dev, panel, node);
}

static int vp_add_buses(struct device *dev, struct vpanel *panel)
{
	struct fwnode_handle *node;
	int ret;

	if (!dev_fwnode(dev))
		return vp_i2c_add(dev, panel, NULL);

	device_for_each_child_node(dev, node) {
		ret = vp_add_bus(dev, panel, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	return 0;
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
	init_waitqueue_head(&panel->hang_wq);
	platform_set_drvdata(pdev, panel);

	ret = devm_add_action_or_reset(dev, vp_free_trace, panel->trace);
	if (ret)
		return ret;

	ret = vp_control(panel, "module", "lcm1602a");
	if (ret)
		return ret;

	ret = vp_add_buses(dev, panel);
	if (ret)
		return ret;

	if (IS_ENABLED(CONFIG_PWM)) {
		ret = vp_pwm_add(dev, panel);
		if (ret)
			return ret;
	}

	return vp_debugfs_add(dev, panel);
}

static void vp_shutdown(struct platform_device *pdev)
{
	vp_print_screen(&pdev->dev, platform_get_drvdata(pdev));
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

static struct platform_device *vp_device_without_node;

static int __init vp_init(void)
{
	int ret;

	ret = platform_driver_register(&vp_driver);
	if (ret || IS_ENABLED(CONFIG_OF))
		return ret;

	vp_device_without_node = platform_device_register_simple("vpanel", PLATFORM_DEVID_NONE,
								 NULL, 0);
	if (IS_ERR(vp_device_without_node)) {
		platform_driver_unregister(&vp_driver);
		return PTR_ERR(vp_device_without_node);
	}

	return 0;
}
module_init(vp_init);

static void __exit vp_exit(void)
{
	platform_device_unregister(vp_device_without_node);
	platform_driver_unregister(&vp_driver);
}
module_exit(vp_exit);

MODULE_DESCRIPTION("Virtual HD44780 modules behind GPIO controllers and I2C adapters");
MODULE_LICENSE("GPL");
