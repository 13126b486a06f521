// SPDX-License-Identifier: GPL-2.0
/*
 * Print the driver's descriptors and match tables for ../tablelib.py, as one JSON object
 * per line. The member "table" says which table the entry is from.
 */
#include <stdio.h>

#include "probe/i2c-ids.h"
#include "probe/platform-ids.h"
#include "probe/spi-ids.h"

static void begin(const char *table, const char *name)
{
	printf("{\"table\": \"%s\", \"name\": \"%s\"", table, name);
}

static void string(const char *key, const char *value)
{
	printf(", \"%s\": \"%s\"", key, value);
}

static void number(const char *key, uintptr_t value)
{
	printf(", \"%s\": %ju", key, (uintmax_t)value);
}

static void end(void)
{
	puts("}");
}

static void begin_chip(const struct hd44780_chip *chip)
{
	begin("chips", chip->name);
	number("data_ns", chip->times.data_ns);
	number("clear_ns", chip->times.clear_ns);
	string("rom", hd44780_rom_name(chip->rom));
	number("is_oled", chip->is_oled);
	number("has_contrast", chip->contrast.count);
	number("has_follower", hd44780_chip_uses(chip, HD44780_ARG_FOLLOWER));
	number("has_direction", hd44780_chip_uses(chip, HD44780_ARG_DIRECTION));
	number("has_segments", hd44780_chip_uses(chip, HD44780_ARG_SEGMENTS));
}

static void dump_chips(void)
{
	for (unsigned int i = 0; i < HD44780_CHIPS; i++) {
		const struct hd44780_font_tables *tables = hd44780_chips[i].font_tables;

		begin_chip(&hd44780_chips[i]);
		number("max_rows", HD44780_MAX_HEIGHT);
		end();

		for (unsigned int table = 0; tables && table < HD44780_FONT_TABLES; table++) {
			begin("font_tables", tables->names[table]);
			string("rom", hd44780_rom_name(tables->roms[table]));
			end();
		}
	}

	for (unsigned int i = 0; i < HD44780_SERIAL_CHIPS; i++) {
		begin_chip(&hd44780_serial_chips[i].chip);
		number("max_rows", hd44780_serial_chips[i].max_rows);
		end();
	}
}

/* The pins are printed as masks. An expander is identified by its descriptor's address. */
static void dump_backpack(const struct hd44780_backpack *backpack)
{
	const struct hd44780_pin_map *pins = &backpack->pins;

	begin("backpacks", backpack->name);
	number("expander", (uintptr_t)backpack->expander);
	printf(", \"data\": [%u, %u, %u, %u]", pins->data[0], pins->data[1], pins->data[2],
	       pins->data[3]);
	number("rs", pins->rs);
	number("rw", pins->rw);
	number("enable", pins->enable[0]);
	number("backlight", pins->backlight);
	number("backlight_active_low", pins->backlight_active_low);
	end();
}

static void dump_match(const char *table, const char *name, const char *descriptor,
		       unsigned int width, unsigned int height)
{
	begin(table, name);
	string("descriptor", descriptor);
	number("width", width);
	number("height", height);
	end();
}

static void dump_i2c_match(const char *table, const char *name, const struct hd44780_i2c_info *info)
{
	dump_match(table, name, info->chip ? info->chip->chip.name : info->backpack->name,
		   info->width, info->height);
}

static void dump_spi_match(const char *table, const char *name,
			   const struct hd44780_serial_chip *serial)
{
	dump_match(table, name, serial->chip.name, 0, 0);
}

int main(void)
{
	const struct of_device_id *of;

	for (unsigned int rom = 0; rom < HD44780_ROMS; rom++) {
		begin("roms", hd44780_rom_name(rom));
		end();
	}
	dump_chips();
	for (unsigned int i = 0; i < HD44780_BACKPACKS; i++)
		dump_backpack(&hd44780_backpacks[i]);

	for (of = hd44780_platform_of_match; of->data; of++)
		dump_match("platform_of", of->compatible,
			   ((const struct hd44780_chip *)of->data)->name, 0, 0);
	for (of = hd44780_i2c_of_match; of->data; of++)
		dump_i2c_match("i2c_of", of->compatible, of->data);
	for (of = hd44780_spi_of_match; of->data; of++)
		dump_spi_match("spi_of", of->compatible, of->data);
	for (const struct i2c_device_id *id = hd44780_i2c_ids; id->driver_data; id++)
		dump_i2c_match("i2c_ids", id->name, (const void *)id->driver_data);
	for (const struct spi_device_id *id = hd44780_spi_ids; id->driver_data; id++)
		dump_spi_match("spi_ids", id->name, (const void *)id->driver_data);

	return 0;
}
