// SPDX-License-Identifier: GPL-2.0
/*
 * The controllers with a native I2C or SPI interface.
 *
 * All but the AiP31068 add instruction sets to the HD44780's, which reuse its opcodes and
 * are selected by bits of Function Set. Each sequence here ends in the HD44780's set. These
 * buses transfer whole bytes, so no sync sequence is needed to recover from a lost nibble.
 */
#include <linux/kernel.h>

#include "../visibility.h"
#include "model.h"
#include "serial.h"

/* Function Set of the Sitronix and Solomon chips */
#define ST7032_FUNCTION_DH		BIT(2)	/* double height, in place of the 5x10 font */
#define ST7032_FUNCTION_IS		BIT(0)	/* instruction set select */
#define US2066_FUNCTION_RE		BIT(1)	/* extended instruction set; only Solomon */

/* ST7032 with IS set. The ST7036 and the SSD1803A have the last three instructions too. */
#define ST7032_INTERNAL_OSC		0x10
#define ST7032_INTERNAL_OSC_183HZ	0x04
#define ST7032_POWER_CONTROL		0x50
#define ST7032_POWER_CONTROL_BON	BIT(2)	/* booster on */
#define ST7032_FOLLOWER_CONTROL		0x60
#define ST7032_FOLLOWER_CONTROL_FON	BIT(3)	/* follower on */
#define ST7032_CONTRAST_SET		0x70

/* ST7036 with IS set */
#define ST7036_BIAS_SET			0x14
#define ST7036_BIAS_SET_BS		BIT(3)	/* 1/4 bias instead of 1/5 */
#define ST7036_BIAS_SET_FX		BIT(0)	/* must be set for three lines */

/* US2066 with RE set. The SSD1803A has all but Function Selection A and the OLED set. */
#define US2066_ENTRY_MODE		0x04
#define US2066_ENTRY_MODE_BDC		BIT(1)	/* scan COM0 to COM31 */
#define US2066_ENTRY_MODE_BDS		BIT(0)	/* scan SEG0 to SEG99 */
#define US2066_FUNCTION_SELECT_A	0x71	/* followed by a data byte: */
#define US2066_REGULATOR_OFF		0x00
#define US2066_REGULATOR_ON		0x5c
#define US2066_FUNCTION_SELECT_B	0x72	/* followed by a data byte: */
#define US2066_ROM_SHIFT		2
#define US2066_OLED_CHARACTERIZATION	0x78
#define US2066_OLED_SD			BIT(0)	/* select the OLED command set */
#define US2066_SET_SCROLL_QUANTITY	0x80

/* US2066 with RE and SD set. Each command is followed by its value, also sent as a command. */
#define US2066_SET_FADE_BLINK		0x23
#define US2066_FADE_BLINK_OFF		0x00
#define US2066_SET_CONTRAST		0x81
#define US2066_SET_DISPLAY_CLOCK	0xd5
#define US2066_DISPLAY_CLOCK_DEFAULT	0x70	/* oscillator setting 7, divided by 1 */
#define US2066_SET_PHASE_LENGTH		0xd9
#define US2066_PHASE_LENGTH(p1, p2)	((p2) << 4 | (p1))
#define US2066_SET_SEG_PINS		0xda
#define US2066_SEG_PINS_ALTERNATIVE	BIT(4)	/* odd/even instead of sequential */
#define US2066_SET_VCOMH_DESELECT	0xdb
#define US2066_VCOMH_VCC		0x40
#define US2066_FUNCTION_SELECT_C	0xdc
#define US2066_INTERNAL_VSL_GPIO_HIZ	0x00

/* SSD1803A with RE set and IS clear */
#define SSD1803A_POWER_DOWN_MODE	0x02	/* with bit 0 clear, this powers up */
#define SSD1803A_HEIGHT_BIAS		0x10	/* Double Height/Bias/Display-dot Shift */
#define SSD1803A_HEIGHT_UD_DEFAULT	(BIT(3) | BIT(2))
#define SSD1803A_BIAS_BS1		BIT(1)

/* SSD1803A with IS set and RE clear. BS1 and BS0 together select 1/6 bias. */
#define SSD1803A_INTERNAL_OSC		0x10
#define SSD1803A_INTERNAL_OSC_BS0	BIT(3)
#define SSD1803A_INTERNAL_OSC_540KHZ	0x03

/* The data byte that follows a command. */
#define HD44780_DATA_ARG(argument)	{ HD44780_STEP_DATA, 0, argument, HD44780_WAIT_DATA }

/* Sitronix gives 26.3 us and 1.08 ms for its slowest oscillator; these add a margin. */
#define HD44780_TIMES_SITRONIX		HD44780_TIMES(29, 29, 2000, HD44780_POWER_NS, 0)

/*
 * Solomon's datasheets give no times. The instruction times here are an HD44780's at
 * 270 kHz, and these chips run at over 450 kHz. The times for Clear Display and power-on
 * are longer, as in other libraries.
 */
#define HD44780_TIMES_SOLOMON		HD44780_TIMES(39, 43, 5000, 100 * NSEC_PER_MSEC, 0)

static const struct hd44780_init_command hd44780_st7032_setup[] = {
	HD44780_CMD_FUNCTION(ST7032_FUNCTION_IS),
	HD44780_CMD(ST7032_INTERNAL_OSC | ST7032_INTERNAL_OSC_183HZ),
	HD44780_CMD_ARG(ST7032_CONTRAST_SET, HD44780_ARG_CONTRAST_LOW),
	HD44780_CMD_ARG(ST7032_POWER_CONTROL, HD44780_ARG_CONTRAST_HIGH),
	HD44780_CMD_WAIT(ST7032_FOLLOWER_CONTROL | ST7032_FOLLOWER_CONTROL_FON,
			 HD44780_ARG_FOLLOWER, HD44780_WAIT_SUPPLY),
	HD44780_CMD_FUNCTION(0),
};

static const struct hd44780_init_command hd44780_st7032_contrast[] = {
	HD44780_CMD_FUNCTION(ST7032_FUNCTION_IS),
	HD44780_CMD_ARG(ST7032_CONTRAST_SET, HD44780_ARG_CONTRAST_LOW),
	HD44780_CMD_ARG(ST7032_POWER_CONTROL, HD44780_ARG_CONTRAST_HIGH),
	HD44780_CMD_FUNCTION(0),
};

static const struct hd44780_init_command hd44780_st7036_setup[] = {
	HD44780_CMD_FUNCTION(ST7032_FUNCTION_IS),
	HD44780_CMD_ARG(ST7036_BIAS_SET, HD44780_ARG_BIAS),
	HD44780_CMD_ARG(ST7032_CONTRAST_SET, HD44780_ARG_CONTRAST_LOW),
	HD44780_CMD_ARG(ST7032_POWER_CONTROL, HD44780_ARG_CONTRAST_HIGH),
	HD44780_CMD_WAIT(ST7032_FOLLOWER_CONTROL | ST7032_FOLLOWER_CONTROL_FON,
			 HD44780_ARG_FOLLOWER, HD44780_WAIT_SUPPLY),
	HD44780_CMD_FUNCTION(0),
};

static const struct hd44780_multiline_mode hd44780_st7036_multiline = {
	.line_address = { 0x00, 0x10, 0x20 },
	.line_length = 16,
	.has_3_lines = true,
};

/* EA's values for the DOGM081, DOGM162 and DOGM163, at 5 V and then at 3.3 V. */
static const struct hd44780_contrast_preset hd44780_st7036_presets[2][3] = {
	{ { 20, 2 }, { 36, 1 }, { 12, 4 } },
	{ { 28, 5 }, { 24, 5 }, { 18, 6 } },
};

/* A warm reboot can leave the US2066 in any command set, or between a command and its value. */
static const struct hd44780_init_command hd44780_us2066_sync[] = {
	/* This is the missing value if one is expected, and otherwise does nothing. */
	HD44780_CMD(0x00),
	HD44780_CMD_FUNCTION(US2066_FUNCTION_RE),
	HD44780_CMD(US2066_OLED_CHARACTERIZATION),
};

static const struct hd44780_init_command hd44780_us2066_setup[] = {
	HD44780_CMD_FUNCTION(US2066_FUNCTION_RE),
	HD44780_CMD(US2066_FUNCTION_SELECT_A), HD44780_DATA_ARG(HD44780_ARG_REGULATOR),
	HD44780_CMD_ARG(HD44780_EXT_FUNCTION, HD44780_ARG_EXTENDED_LINES),
	HD44780_CMD_ARG(US2066_ENTRY_MODE, HD44780_ARG_DIRECTION),
	HD44780_CMD(US2066_SET_SCROLL_QUANTITY),
	HD44780_CMD(US2066_FUNCTION_SELECT_B), HD44780_DATA_ARG(HD44780_ARG_ROM),
	HD44780_CMD(US2066_OLED_CHARACTERIZATION | US2066_OLED_SD),
	HD44780_CMD(US2066_SET_DISPLAY_CLOCK), HD44780_CMD(US2066_DISPLAY_CLOCK_DEFAULT),
	HD44780_CMD(US2066_SET_SEG_PINS), HD44780_CMD_ARG(0, HD44780_ARG_SEGMENTS),
	HD44780_CMD(US2066_FUNCTION_SELECT_C), HD44780_CMD(US2066_INTERNAL_VSL_GPIO_HIZ),
	HD44780_CMD(US2066_SET_CONTRAST), HD44780_CMD_ARG(0, HD44780_ARG_BRIGHTNESS),
	HD44780_CMD(US2066_SET_PHASE_LENGTH), HD44780_CMD(US2066_PHASE_LENGTH(1, 15)),
	HD44780_CMD(US2066_SET_VCOMH_DESELECT), HD44780_CMD(US2066_VCOMH_VCC),
	HD44780_CMD(US2066_SET_FADE_BLINK), HD44780_CMD(US2066_FADE_BLINK_OFF),
	HD44780_CMD(US2066_OLED_CHARACTERIZATION),
	HD44780_CMD_FUNCTION(0),
};

static const struct hd44780_init_command hd44780_us2066_contrast[] = {
	HD44780_CMD_FUNCTION(US2066_FUNCTION_RE),
	HD44780_CMD(US2066_OLED_CHARACTERIZATION | US2066_OLED_SD),
	HD44780_CMD(US2066_SET_CONTRAST), HD44780_CMD_ARG(0, HD44780_ARG_BRIGHTNESS),
	HD44780_CMD(US2066_OLED_CHARACTERIZATION),
	HD44780_CMD_FUNCTION(0),
};

static const struct hd44780_multiline_mode hd44780_us2066_multiline = {
	.line_address = { 0x00, 0x20, 0x40, 0x60 },
	.line_length = 20,
	.has_3_lines = true,
	.clear_n_for_3_lines = true,
};

/*
 * A Function Set with RE leaves IS unchanged. The plain one that precedes this sequence has
 * cleared IS, which SSD1803A_HEIGHT_BIAS needs.
 */
static const struct hd44780_init_command hd44780_ssd1803a_setup[] = {
	HD44780_CMD_FUNCTION(US2066_FUNCTION_RE),
	HD44780_CMD_WAIT(SSD1803A_POWER_DOWN_MODE, HD44780_ARG_NONE, HD44780_WAIT_CLEAR),
	HD44780_CMD_ARG(HD44780_EXT_FUNCTION, HD44780_ARG_EXTENDED_LINES),
	HD44780_CMD_WAIT(US2066_ENTRY_MODE, HD44780_ARG_DIRECTION, HD44780_WAIT_CLEAR),
	HD44780_CMD(SSD1803A_HEIGHT_BIAS | SSD1803A_HEIGHT_UD_DEFAULT | SSD1803A_BIAS_BS1),
	HD44780_CMD(US2066_SET_SCROLL_QUANTITY),
	HD44780_CMD(US2066_FUNCTION_SELECT_B), HD44780_DATA_ARG(HD44780_ARG_ROM),
	HD44780_CMD_FUNCTION(ST7032_FUNCTION_IS),
	HD44780_CMD(SSD1803A_INTERNAL_OSC | SSD1803A_INTERNAL_OSC_BS0 |
		    SSD1803A_INTERNAL_OSC_540KHZ),
	HD44780_CMD_ARG(ST7032_CONTRAST_SET, HD44780_ARG_CONTRAST_LOW),
	HD44780_CMD_ARG(ST7032_POWER_CONTROL, HD44780_ARG_CONTRAST_HIGH),
	HD44780_CMD_WAIT(ST7032_FOLLOWER_CONTROL | ST7032_FOLLOWER_CONTROL_FON,
			 HD44780_ARG_FOLLOWER, HD44780_WAIT_SUPPLY),
	HD44780_CMD_FUNCTION(0),
};

/* For another chip's ROM select ROM C, which has ASCII and katakana at the HD44780's codes. */
static u8 hd44780_us2066_rom_number(enum hd44780_rom rom)
{
	if (rom != HD44780_ROM_US2066_A && rom != HD44780_ROM_US2066_B)
		rom = HD44780_ROM_US2066_C;

	return rom - HD44780_ROM_US2066_A;
}

static u8 hd44780_serial_argument(const struct hd44780_model *model, enum hd44780_argument argument,
				  const struct hd44780_image *image)
{
	u8 contrast = image->levels.contrast;

	switch (argument) {
	case HD44780_ARG_BIAS:
		return (model->extended_lines ? ST7036_BIAS_SET_FX : 0) |
		       (model->low_supply ? 0 : ST7036_BIAS_SET_BS);
	case HD44780_ARG_CONTRAST_LOW:
		return contrast & 0x0f;
	case HD44780_ARG_CONTRAST_HIGH:
		return contrast >> 4 | (model->low_supply ? ST7032_POWER_CONTROL_BON : 0);
	case HD44780_ARG_FOLLOWER:
		return model->follower;
	case HD44780_ARG_BRIGHTNESS:
		/* Scale 6 bits to 8, so that the maximum is 0xff. */
		return contrast << 2 | 0x03;
	case HD44780_ARG_REGULATOR:
		return model->low_supply ? US2066_REGULATOR_OFF : US2066_REGULATOR_ON;
	case HD44780_ARG_ROM:
		return hd44780_us2066_rom_number(image->rom) << US2066_ROM_SHIFT;
	case HD44780_ARG_DIRECTION:
		return model->upside_down ? US2066_ENTRY_MODE_BDS : US2066_ENTRY_MODE_BDC;
	case HD44780_ARG_SEGMENTS:
		return model->sequential_segments ? 0 : US2066_SEG_PINS_ALTERNATIVE;
	default:
		return 0;
	}
}

const struct hd44780_serial_chip hd44780_serial_chips[HD44780_SERIAL_CHIPS] = {
	[HD44780_SERIAL_AIP31068] = {
		.chip = {
			.name = "aip31068",
			.times = HD44780_TIMES_AT_190KHZ,
		},
		.max_rows = 4,
	},
	[HD44780_SERIAL_ST7032] = {
		.chip = {
			.name = "st7032",
			.times = HD44780_TIMES_SITRONIX,
			.setup = HD44780_SEQUENCE(hd44780_st7032_setup),
			.contrast = HD44780_SEQUENCE(hd44780_st7032_contrast),
			.argument = hd44780_serial_argument,
			.function_force_on = HD44780_FUNCTION_8BIT,
			.function_force_off = ST7032_FUNCTION_DH,
			.rom = HD44780_ROM_ST7032,
			.preferred_cgram_slots = 6,
		},
		.preset = { .contrast = 35, .follower = 4 },
		.max_rows = 2,
		.spi_max_hz = 3000000,
		.spi_has_rs = true,
	},
	[HD44780_SERIAL_ST7036] = {
		.chip = {
			.name = "st7036",
			.times = HD44780_TIMES_SITRONIX,
			.setup = HD44780_SEQUENCE(hd44780_st7036_setup),
			.contrast = HD44780_SEQUENCE(hd44780_st7032_contrast),
			.argument = hd44780_serial_argument,
			.function_force_on = HD44780_FUNCTION_8BIT,
			.function_force_off = ST7032_FUNCTION_DH,
			.multiline = &hd44780_st7036_multiline,
			.rom = HD44780_ROM_ST7036,
			.preferred_cgram_slots = 6,
		},
		.presets = hd44780_st7036_presets,
		.max_rows = 3,
		.spi_max_hz = 3000000,
		.spi_has_rs = true,
	},
	/* The SSD1311 is the same chip. */
	[HD44780_SERIAL_US2066] = {
		.chip = {
			.name = "us2066",
			.times = HD44780_TIMES_SOLOMON,
			.sync = HD44780_SEQUENCE(hd44780_us2066_sync),
			.setup = HD44780_SEQUENCE(hd44780_us2066_setup),
			.contrast = HD44780_SEQUENCE(hd44780_us2066_contrast),
			.argument = hd44780_serial_argument,
			.function_force_off = ST7032_FUNCTION_DH,
			.multiline = &hd44780_us2066_multiline,
			.rom = HD44780_ROM_US2066_A,
			.is_oled = true,
		},
		.preset = { .contrast = 31 },
		.max_rows = 4,
		.max_columns = 20,
		.spi_max_hz = 1000000,
	},
	[HD44780_SERIAL_SSD1803A] = {
		.chip = {
			.name = "ssd1803a",
			.times = HD44780_TIMES_SOLOMON,
			.setup = HD44780_SEQUENCE(hd44780_ssd1803a_setup),
			.contrast = HD44780_SEQUENCE(hd44780_st7032_contrast),
			.argument = hd44780_serial_argument,
			.function_force_on = HD44780_FUNCTION_8BIT,
			.function_force_off = ST7032_FUNCTION_DH,
			.multiline = &hd44780_us2066_multiline,
			.rom = HD44780_ROM_US2066_A,
		},
		/* The values for EA's DOGM204. */
		.preset = { .contrast = 50, .follower = 6 },
		.max_rows = 4,
		.max_columns = 20,
		.spi_max_hz = 1000000,
	},
};
EXPORT_SYMBOL_IF_KUNIT(hd44780_serial_chips);
