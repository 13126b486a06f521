// SPDX-License-Identifier: GPL-2.0
/*
 * The US2066, which is also sold as the SSD1311, and the SSD1803A. The bits RE and IS
 * choose among their instruction sets, and the US2066 has one more under SD. Some
 * instructions take two bytes, of which the second is their value.
 *
 * The datasheets do not say what an unknown byte does under SD, or an instruction where
 * a data byte is expected. Here the first is ignored, and the second ends the wait.
 */
#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/time64.h>

#include "vpanel.h"

/* These chips have 100 segment lines, and a scroll of six pixels is one cell. */
#define VP_COLUMNS		20U
#define VP_SCROLL_DOTS		6

#define VP_ENTRY_MODE_BDC	BIT(1)
#define VP_ENTRY_MODE_BDS	BIT(0)
#define VP_SEGMENT_WIRING	GENMASK(5, 4)
#define VP_FADE_MODE		GENMASK(5, 4)
#define VP_FADE_OUT		0x20

enum { VP_ROM_A, VP_ROM_B, VP_ROM_C, VP_ROM_NONE };

/* The commands while RE is set. The first three are followed by a data byte. */
enum {
	VP_SET_REGULATOR = 0x71,
	VP_SET_ROM = 0x72,
	VP_SET_TEMPERATURE = 0x76,
	VP_SD_OFF = 0x78,
	VP_SD_ON = 0x79,
};

static bool vp_is_oled(const struct vp_state *s)
{
	return s->module.chip == &vp_us2066;
}

static void vp_solomon_reset(const struct vp_state *s, struct vp_controller *c)
{
	c->two_lines = true;
	c->four_lines = s->module.starts_as_so1602a;
	c->supply.bias = 5;
	c->supply.contrast = 32;
	c->solomon = (struct vp_solomon){
		.direction = 0x06,
		.shift_enable = 0x0f,
		.rom = s->module.starts_as_so1602a ? VP_ROM_C : VP_ROM_A,
		.temperature = 0x02,
		.regulator = true,
		.brightness = 0x7f,
		.clock = 0x70,
		.phases = 0x78,
		.segments = 0x10,
		.vcomh = 0x20,
	};
}

/* Return: the register that the command @byte writes while SD is set, or %NULL. */
static u8 *vp_oled_register(struct vp_solomon *chip, u8 byte)
{
	switch (byte) {
	case 0x23:
		return &chip->fade;
	case 0x81:
		return &chip->brightness;
	case 0xd5:
		return &chip->clock;
	case 0xd9:
		return &chip->phases;
	case 0xda:
		return &chip->segments;
	case 0xdb:
		return &chip->vcomh;
	case 0xdc:
		return &chip->vsl;
	default:
		return NULL;
	}
}

/* While SD is set, a command's value is sent as an instruction too. */
static void vp_oled_instruction(struct vp_solomon *chip, u8 byte)
{
	u8 *reg = vp_oled_register(chip, chip->pending_command);

	chip->pending_command = 0;
	if (reg)
		*reg = byte;
	else if (vp_oled_register(chip, byte))
		chip->pending_command = byte;
	else if (byte == VP_SD_OFF)
		chip->sd = false;
}

static void vp_solomon_set_bias(struct vp_controller *c)
{
	static const u8 bias[2][2] = { { 5, 4 }, { 7, 6 } };

	c->supply.bias = bias[c->solomon.bs1][c->solomon.bs0];
}

/* A function set that sets RE has other meanings for bits 2 and 0, and so leaves IS alone. */
static void vp_solomon_function_set(struct vp_state *s, struct vp_controller *c, u8 byte)
{
	if (!vp_is_oled(s))
		c->bus_8bit = byte & 0x10;
	c->two_lines = byte & 8;
	c->extended = byte & 2;
	if (c->extended) {
		c->solomon.cgram_blink = byte & 4;
		c->reversed = byte & 1;
	} else {
		c->font_5x10 = byte & 4;
		c->solomon.is = byte & 1;
	}
}

/* While RE is set, 0x40 to 0x7f are two-byte commands, or set SD. */
static void vp_solomon_select(struct vp_state *s, struct vp_controller *c, u8 byte)
{
	if (byte == VP_SET_ROM || byte == (vp_is_oled(s) ? VP_SET_REGULATOR : VP_SET_TEMPERATURE))
		c->solomon.pending_command = byte;
	else if (vp_is_oled(s) && byte == VP_SD_ON)
		c->solomon.sd = true;
}

/* Return: whether RE gives @byte a meaning of its own. */
static bool vp_solomon_extended(struct vp_state *s, struct vp_controller *c, u8 byte)
{
	struct vp_solomon *chip = &c->solomon;

	switch (fls(byte)) {
	case VP_HOME:
		if (!vp_is_oled(s))
			c->powered_down = byte & 1;
		return true;
	case VP_ENTRY_MODE:
		chip->direction = byte;
		return true;
	case VP_DISPLAY_CONTROL:
		c->font_width_6 = byte & 4;
		chip->inverting_cursor = byte & 2;
		c->four_lines = byte & 1;
		return true;
	case VP_SHIFT:
		if (chip->is) {
			chip->shift_enable = byte & 0x0f;
		} else {
			chip->bs1 = byte & 2;
			chip->line_shift = byte & 1;
		}
		return true;
	case VP_CGRAM_ADDRESS:
		vp_solomon_select(s, c, byte);
		return true;
	case VP_DDRAM_ADDRESS:
		chip->scroll = byte & 0x3f;
		return true;
	default:
		return false;
	}
}

/* Return: whether IS, without RE, gives @byte another meaning. */
static bool vp_solomon_special(struct vp_state *s, struct vp_controller *c, u8 byte, u64 now)
{
	if (fls(byte) != VP_SHIFT && fls(byte) != VP_CGRAM_ADDRESS)
		return false;
	if (vp_is_oled(s))
		return true;

	if (!vp_supply_instruction(s, c, byte, now))
		c->solomon.bs0 = byte & 8;
	return true;
}

static bool vp_solomon_instruction(struct vp_state *s, struct vp_controller *c, u8 byte, u64 now)
{
	struct vp_solomon *chip = &c->solomon;
	bool done = true;

	if (chip->sd) {
		vp_oled_instruction(chip, byte);
		return true;
	}

	chip->pending_command = 0;
	if (fls(byte) == VP_FUNCTION_SET)
		vp_solomon_function_set(s, c, byte);
	else if (c->extended)
		done = vp_solomon_extended(s, c, byte);
	else
		done = chip->is && vp_solomon_special(s, c, byte, now);

	c->three_lines = c->four_lines && !c->two_lines;
	vp_solomon_set_bias(c);
	return done;
}

/* EA's sheets select the SSD1803A's ROM C by 0C, and two libraries do by 08. */
static void vp_solomon_set_rom(struct vp_state *s, struct vp_solomon *chip, u8 byte)
{
	u8 rom = byte >> 2 & 3;

	if (vp_is_oled(s)) {
		s->counters[VP_BAD_INSTRUCTION] += rom == VP_ROM_NONE;
		chip->opr = byte & 3;
	}
	chip->rom = min_t(u8, rom, VP_ROM_C);
}

static bool vp_solomon_data(struct vp_state *s, struct vp_controller *c, u8 byte)
{
	struct vp_solomon *chip = &c->solomon;

	if (chip->sd)
		return true;

	switch (chip->pending_command) {
	case VP_SET_REGULATOR:
		chip->regulator = byte;
		s->counters[VP_BAD_INSTRUCTION] += byte && byte != 0x5c;
		break;
	case VP_SET_ROM:
		vp_solomon_set_rom(s, chip, byte);
		break;
	case VP_SET_TEMPERATURE:
		chip->temperature = byte & 7;
		break;
	default:
		return false;
	}

	chip->pending_command = 0;
	return true;
}

static bool vp_solomon_is_fast_command(const struct vp_controller *c, u8 byte)
{
	return c->solomon.sd || (c->extended && fls(byte) == VP_HOME);
}

/* At 5 V the core has no other supply than the regulator. A fade-out is over at once here. */
static bool vp_us2066_is_visible(const struct vp_state *s, const struct vp_controller *c)
{
	if (s->supply_mv >= VP_HIGH_SUPPLY_MV && !c->solomon.regulator)
		return false;

	return (c->solomon.fade & VP_FADE_MODE) != VP_FADE_OUT;
}

static bool vp_ssd1803a_is_visible(const struct vp_state *s, const struct vp_controller *c)
{
	return !c->powered_down && vp_supply_is_on(s, c);
}

static bool vp_solomon_garbled(const struct vp_state *s, const struct vp_controller *c)
{
	if (vp_is_oled(s) && (c->solomon.segments & VP_SEGMENT_WIRING) != s->segments)
		return true;

	return c->font_5x10 || c->font_width_6 || c->reversed;
}

/*
 * BDS reverses all 100 segment outputs, however many of them the panel is wired to. A
 * narrow panel is on the first of them, so a reversed scan shows the end of each line.
 */
static int vp_solomon_address(const struct vp_state *s, const struct vp_controller *c,
			      unsigned int x, unsigned int y)
{
	const struct vp_solomon *chip = &c->solomon;
	bool moves;

	if (x >= VP_COLUMNS || y >= vp_lines(c))
		return -1;
	if (chip->direction & VP_ENTRY_MODE_BDS)
		x = VP_COLUMNS - 1 - x;
	if (!(chip->direction & VP_ENTRY_MODE_BDC))
		y = vp_lines(c) - 1 - y;

	/* One mask picks the rows that shift, or else those that scroll by pixels. */
	moves = chip->shift_enable & BIT(y);
	if (moves || !chip->line_shift)
		x += c->shift;
	if (moves && !chip->line_shift)
		x += DIV_ROUND_UP(chip->scroll, VP_SCROLL_DOTS);

	if (c->four_lines)
		return 0x20 * y + x % 20;

	return 0x40 * y + x % (c->two_lines ? 40 : 80);
}

static void vp_solomon_show(struct seq_file *m, const struct vp_controller *c)
{
	const struct vp_solomon *chip = &c->solomon;

	seq_printf(m, "re %d\nis %d\nwaiting %02x\nrom %c\ndirection %02x\n", c->extended, chip->is,
		   chip->pending_command, 'a' + chip->rom, chip->direction);
	seq_printf(m, "reversed %d\nsix-dots %d\nglyph-blink %d\ninverting-cursor %d\n",
		   c->reversed, c->font_width_6, chip->cgram_blink, chip->inverting_cursor);
	seq_printf(m, "line-shift %d\nmoving-rows %x\nscroll %u\n", chip->line_shift,
		   chip->shift_enable, chip->scroll);
}

static void vp_us2066_show(struct seq_file *m, const struct vp_controller *c)
{
	static const u8 slots[] = { 8, 8, 6, 0 };
	const struct vp_solomon *chip = &c->solomon;

	vp_solomon_show(m, c);
	seq_printf(m, "sd %d\nregulator %d\ncontrast %u\nglyph-slots %u\n", chip->sd,
		   chip->regulator, chip->brightness, slots[chip->opr]);
	seq_printf(m, "clock %02x\nphases %02x\nsegments %02x\nvcomh %02x\nvsl %02x\nfade %02x\n",
		   chip->clock, chip->phases, chip->segments, chip->vcomh, chip->vsl, chip->fade);
}

static void vp_ssd1803a_show(struct seq_file *m, const struct vp_controller *c)
{
	vp_solomon_show(m, c);
	vp_supply_show(m, &c->supply);
	seq_printf(m, "powered-down %d\ntemperature %u\n", c->powered_down, c->solomon.temperature);
}

const struct vp_chip vp_us2066 = {
	.reset = vp_solomon_reset,
	.instruction = vp_solomon_instruction,
	.data = vp_solomon_data,
	.is_fast_command = vp_solomon_is_fast_command,
	.is_visible = vp_us2066_is_visible,
	.garbled = vp_solomon_garbled,
	.address = vp_solomon_address,
	.show = vp_us2066_show,
	.reset_pulse_ns = 3 * NSEC_PER_USEC,
	.reset_recovery_ns = 100 * NSEC_PER_USEC,
};

/* The pulse is the shortest that a library uses, and the wait is the US2066's. */
const struct vp_chip vp_ssd1803a = {
	.reset = vp_solomon_reset,
	.instruction = vp_solomon_instruction,
	.data = vp_solomon_data,
	.is_fast_command = vp_solomon_is_fast_command,
	.is_visible = vp_ssd1803a_is_visible,
	.garbled = vp_solomon_garbled,
	.address = vp_solomon_address,
	.show = vp_ssd1803a_show,
	.reset_pulse_ns = NSEC_PER_MSEC,
	.reset_recovery_ns = 100 * NSEC_PER_USEC,
};
