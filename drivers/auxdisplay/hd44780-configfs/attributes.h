/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The configfs attributes that describe a display. item.c includes this file twice,
 * with different definitions of HD44780_CFS_ATTR(id, name, type, bus):
 *
 * id:   a unique C identifier
 * name: the name of the file, which is also that of the property
 * type: an enum hd44780_cfs_type, without its prefix
 * bus:  an enum hd44780_cfs_bus, without its prefix
 */
HD44780_CFS_ATTR(bus, "bus", LOCATION, I2C)
HD44780_CFS_ATTR(address, "address", LOCATION, I2C)
HD44780_CFS_ATTR(compatible, "compatible", STRING, ANY)

HD44780_CFS_ATTR(label, "label", STRING, ANY)
HD44780_CFS_ATTR(width, "display-width-chars", U32, ANY)
HD44780_CFS_ATTR(height, "display-height-chars", U32, ANY)
HD44780_CFS_ATTR(buffer_width, "internal-buffer-width", U32, ANY)
HD44780_CFS_ATTR(split_row, "hit,split-row", BOOL, ANY)
HD44780_CFS_ATTR(rom, "hit,rom", STRING, ANY)
HD44780_CFS_ATTR(font_table, "winstar,font-table", STRING, ANY)
HD44780_CFS_ATTR(contrast, "hit,contrast", U32, ANY)
HD44780_CFS_ATTR(banner, "hit,banner", STRING, ANY)
HD44780_CFS_ATTR(dark, "hit,dark-at-power-off", BOOL, ANY)
HD44780_CFS_ATTR(backlight_timeout, "hit,backlight-timeout-ms", U32, ANY)
HD44780_CFS_ATTR(refresh, "hit,refresh-interval-ms", U32, ANY)
HD44780_CFS_ATTR(instruction_time, "hit,instruction-time-us", U32, ANY)
HD44780_CFS_ATTR(clear_time, "hit,clear-time-us", U32, ANY)

HD44780_CFS_ATTR(data_gpios, "data-gpios", GPIOS, GPIO)
HD44780_CFS_ATTR(enable_gpios, "enable-gpios", GPIOS, GPIO)
HD44780_CFS_ATTR(rs_gpios, "rs-gpios", GPIOS, GPIO)
HD44780_CFS_ATTR(rw_gpios, "rw-gpios", GPIOS, GPIO)
HD44780_CFS_ATTR(backlight_gpios, "backlight-gpios", GPIOS, ANY)
HD44780_CFS_ATTR(reset_gpios, "reset-gpios", GPIOS, ANY)
HD44780_CFS_ATTR(busy_flag, "hit,busy-flag", BOOL, GPIO)
HD44780_CFS_ATTR(setup_time, "hit,address-setup-ns", U32, GPIO)
HD44780_CFS_ATTR(hold_time, "hit,hold-ns", U32, GPIO)
HD44780_CFS_ATTR(pulse_time, "hit,enable-pulse-ns", U32, GPIO)
HD44780_CFS_ATTR(cycle_time, "hit,enable-cycle-ns", U32, GPIO)

HD44780_CFS_ATTR(controller, "hit,controller", STRING, I2C)
HD44780_CFS_ATTR(backpack, "hit,backpack", STRING, I2C)
HD44780_CFS_ATTR(data_pins, "hit,data-pins", U32_ARRAY, I2C)
HD44780_CFS_ATTR(enable_pins, "hit,enable-pins", U32_ARRAY, I2C)
HD44780_CFS_ATTR(rs_pin, "hit,rs-pin", U32, I2C)
HD44780_CFS_ATTR(rw_pin, "hit,rw-pin", U32, I2C)
HD44780_CFS_ATTR(backlight_pin, "hit,backlight-pin", U32, I2C)
HD44780_CFS_ATTR(backlight_low, "hit,backlight-active-low", BOOL, I2C)
HD44780_CFS_ATTR(single_byte, "hit,single-byte-writes", BOOL, I2C)

HD44780_CFS_ATTR(supply, "hit,supply-microvolt", U32, I2C)
HD44780_CFS_ATTR(follower, "hit,follower-ratio", U32, I2C)
HD44780_CFS_ATTR(upside_down, "hit,upside-down", BOOL, I2C)
HD44780_CFS_ATTR(segments, "hit,sequential-segments", BOOL, I2C)
