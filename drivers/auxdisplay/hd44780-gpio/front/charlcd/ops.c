// SPDX-License-Identifier: GPL-2.0
/*
 * The charlcd ops. They change the screen and never wait. The core calls them from
 * write(), its reboot notifier and its backlight work, with no lock held.
 *
 * Two processes can write through one open file, so the core's state may change
 * during an op. Each op therefore works on a copy of what it needs.
 */
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "../../compat.h"
#include "core.h"
#include "frontend.h"

/* The core buffers 24 bytes of a sequence, and passes on what follows the "[L". */
#define HD44780_SEQUENCE_BYTES	22

/* Return: the screen that the core's calls go to, locked until hd44780_op_commit(). */
static struct hd44780_screen *hd44780_op_lock(struct hd44780_frontend *frontend)
	__acquires(&frontend->lock)
{
	struct hd44780_screen *screen = &frontend->dummy_screen;

	spin_lock(&frontend->lock);
	if (frontend->display) {
		screen = hd44780_display_lock_for_write(frontend->display, false);
		/* Sparse cannot follow a lock that is held only if there is a display. */
		__release(&frontend->display->lock);
	}

	return screen;
}

static void hd44780_op_commit(struct hd44780_frontend *frontend) __releases(&frontend->lock)
{
	if (frontend->display) {
		__acquire(&frontend->display->lock);
		hd44780_display_commit_unlock(frontend->display);
	}
	spin_unlock(&frontend->lock);
}

static struct hd44780_core_position hd44780_op_get_position(const struct charlcd *lcd)
{
	return (struct hd44780_core_position){
		.x = READ_ONCE(lcd->addr.x),
		.y = READ_ONCE(lcd->addr.y),
		.width = READ_ONCE(lcd->width),
	};
}

static void hd44780_op_set_position(struct charlcd *lcd, const struct hd44780_core_position *pos)
{
	WRITE_ONCE(lcd->addr.x, pos->x);
	WRITE_ONCE(lcd->addr.y, pos->y);
	WRITE_ONCE(lcd->width, pos->width);
}

/* Move the cursor to the position that the core will set after this op. */
static void hd44780_op_move(struct charlcd *lcd, struct hd44780_screen *screen, unsigned long x,
			    unsigned long y)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_core_position pos = { x, y };

	hd44780_printer_move(&frontend->printer, screen, &pos);
	WRITE_ONCE(lcd->width, pos.width);
}

static void hd44780_op_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	/* The end of a flash is the only call that the core makes from a work item. */
	bool flash_ended = !on && current_work();

	spin_lock(&frontend->lock);
	frontend->backlight_on = on;
	if (frontend->display) {
		spin_lock_bh(&frontend->display->lock);
		hd44780_backlight_set_from_core(frontend->display, on, flash_ended);
		spin_unlock_bh(&frontend->display->lock);
	}
	spin_unlock(&frontend->lock);
}

/* ESC[LGw; restarts the backlight timeout. It writes no text, so a banner stays. */
static void hd44780_op_wake(struct hd44780_frontend *frontend)
{
	spin_lock(&frontend->lock);
	if (frontend->display) {
		spin_lock_bh(&frontend->display->lock);
		hd44780_backlight_wake(frontend->display);
		spin_unlock_bh(&frontend->display->lock);
	}
	spin_unlock(&frontend->lock);
}

static int hd44780_op_print(struct charlcd *lcd, int c)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_screen *screen = hd44780_op_lock(frontend);
	struct hd44780_core_position pos = hd44780_op_get_position(lcd);
	bool advance;

	advance = hd44780_printer_print(&frontend->printer, screen, &pos, c);
	hd44780_op_set_position(lcd, &pos);
	hd44780_op_commit(frontend);
	return !advance;
}

static int hd44780_op_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_screen *screen = hd44780_op_lock(frontend);
	struct hd44780_core_position pos = hd44780_op_get_position(lcd);

	hd44780_printer_gotoxy(&frontend->printer, screen, &pos, x);
	hd44780_op_set_position(lcd, &pos);
	hd44780_op_commit(frontend);
	return 0;
}

static int hd44780_op_home(struct charlcd *lcd)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_screen *screen = hd44780_op_lock(frontend);

	hd44780_op_move(lcd, screen, 0, 0);
	hd44780_op_commit(frontend);
	return 0;
}

/*
 * Workaround: the core clears the display at the first open, to remove its boot message,
 * and would erase a banner or the terminal's text too. It has no op for an open, so its
 * first clear is taken for that one. Such an op would make this unnecessary.
 *
 * Return: whether this is that clear, which has then been handled.
 */
static bool hd44780_op_first_open(struct hd44780_frontend *frontend)
{
	bool first;

	spin_lock(&frontend->lock);
	first = frontend->unopened;
	frontend->unopened = false;
	if (first && frontend->display)
		hd44780_display_clear_boot_message(frontend->display);
	spin_unlock(&frontend->lock);

	return first;
}

static int hd44780_op_clear(struct charlcd *lcd)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_screen *screen;

	if (hd44780_op_first_open(frontend))
		return 0;

	screen = hd44780_op_lock(frontend);
	/* A clear ends a frame, even from a writer that never pauses. */
	if (frontend->display && !screen->blank)
		hd44780_engine_flush_screen(&frontend->display->engine);
	hd44780_screen_clear(screen);
	hd44780_op_move(lcd, screen, 0, 0);
	hd44780_op_commit(frontend);
	return 0;
}

static int hd44780_op_init(struct charlcd *lcd)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_screen *screen;

	/* After this op the core clears its backlight flag, but leaves its position. */
	charlcd_backlight(lcd, CHARLCD_OFF);

	screen = hd44780_op_lock(frontend);
	WRITE_ONCE(lcd->addr.x, 0);
	WRITE_ONCE(lcd->addr.y, 0);
	hd44780_screen_reset(screen);
	hd44780_op_move(lcd, screen, 0, 0);
	if (frontend->display)
		hd44780_engine_reset(&frontend->display->engine);
	hd44780_op_commit(frontend);
	return 0;
}

static int hd44780_op_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_screen *screen = hd44780_op_lock(frontend);
	struct hd44780_core_position pos = hd44780_op_get_position(lcd);
	bool left = dir == CHARLCD_SHIFT_LEFT;
	bool at_edge = left ? !pos.x : pos.x >= screen->geometry.width;

	if (!at_edge)
		hd44780_op_move(lcd, screen, left ? pos.x - 1 : pos.x + 1, pos.y);
	hd44780_op_commit(frontend);
	return at_edge ? -ERANGE : 0;
}

static int hd44780_op_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_screen *screen = hd44780_op_lock(frontend);

	hd44780_screen_shift(screen, dir == CHARLCD_SHIFT_RIGHT);
	hd44780_op_commit(frontend);
	return 0;
}

static int hd44780_set_control(struct charlcd *lcd, u8 bit, bool on)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_screen *screen = hd44780_op_lock(frontend);

	hd44780_screen_set_control(screen, bit, on);
	hd44780_op_commit(frontend);
	return 0;
}

static int hd44780_op_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	return hd44780_set_control(lcd, HD44780_CONTROL_DISPLAY, on);
}

static int hd44780_op_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return hd44780_set_control(lcd, HD44780_CONTROL_CURSOR, on);
}

static int hd44780_op_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return hd44780_set_control(lcd, HD44780_CONTROL_BLINK, on);
}

static int hd44780_set_function(struct charlcd *lcd, u8 bit, bool on)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	struct hd44780_screen *screen = hd44780_op_lock(frontend);

	hd44780_screen_set_function(screen, bit, on);
	hd44780_op_commit(frontend);
	return 0;
}

static int hd44780_op_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return hd44780_set_function(lcd, HD44780_FUNCTION_5X10, size == CHARLCD_FONTSIZE_LARGE);
}

static int hd44780_op_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return hd44780_set_function(lcd, HD44780_FUNCTION_2LINES, lines == CHARLCD_LINES_2);
}

/*
 * Rows are pairs of hex digits. Programs rely on a bad first digit counting as
 * 0, since "%2x" pads with a space; a bad second digit joins the next pair.
 */
static unsigned int hd44780_parse_rows(const char *hex, u8 rows[HD44780_GLYPH_ROWS])
{
	unsigned int count = 0;
	u8 high = 0;

	for (; hex[0] && hex[1] && count < HD44780_GLYPH_ROWS; hex += 2) {
		int low = hex_to_bin(hex[1]);

		high |= max(hex_to_bin(hex[0]), 0);
		if (low >= 0) {
			rows[count++] = high << 4 | low;
			high = 0;
		}
	}

	return count;
}

/* Return: a bit for each slot that @digits name before the ";", or for all if it comes first. */
static u8 hd44780_parse_slots(const char *digits)
{
	u8 mask = 0;

	if (*digits == ';')
		return U8_MAX;

	for (; *digits != ';'; digits++)
		if (*digits >= '0' && *digits < '0' + HD44780_GLYPHS)
			mask |= BIT(*digits - '0');

	return mask;
}

static void hd44780_copy_sequence(char copy[HD44780_SEQUENCE_BYTES + 1], const char *esc)
{
	unsigned int i;

	memset(copy, 0, HD44780_SEQUENCE_BYTES + 1);
	for (i = 0; i < HD44780_SEQUENCE_BYTES; i++) {
		copy[i] = READ_ONCE(esc[i]);
		if (!copy[i])
			return;
	}
}

/*
 * The core calls this for each byte of ESC[LG, with @esc from the "G" on. A slot number
 * and rows define a glyph, "r" and any slot numbers release those, and "w" restarts the
 * backlight timeout.
 *
 * Return: whether the sequence is complete.
 */
static int hd44780_op_redefine(struct charlcd *lcd, char *esc)
{
	struct hd44780_frontend *frontend = lcd->drvdata;
	char sequence[HD44780_SEQUENCE_BYTES + 1];
	u8 rows[HD44780_GLYPH_ROWS];
	struct hd44780_screen *screen;
	struct hd44780_core_position pos;
	unsigned int slot;

	hd44780_copy_sequence(sequence, esc);
	if (!strchr(sequence + 1, ';'))
		return false;

	if (sequence[1] == 'w') {
		hd44780_op_wake(frontend);
		return true;
	}

	slot = sequence[1] - '0';
	if (slot >= HD44780_GLYPHS && sequence[1] != 'r')
		return true;

	screen = hd44780_op_lock(frontend);
	if (slot < HD44780_GLYPHS)
		hd44780_screen_define(screen, slot, rows, hd44780_parse_rows(sequence + 2, rows));
	else
		hd44780_screen_release(screen, hd44780_parse_slots(sequence + 2));
	pos = hd44780_op_get_position(lcd);
	hd44780_op_move(lcd, screen, pos.x, pos.y);
	hd44780_op_commit(frontend);
	return true;
}

const struct charlcd_ops hd44780_ops = {
	.backlight = hd44780_op_backlight,
	.print = hd44780_op_print,
	.gotoxy = hd44780_op_gotoxy,
	.home = hd44780_op_home,
	.clear_display = hd44780_op_clear,
	.init_display = hd44780_op_init,
	.shift_cursor = hd44780_op_shift_cursor,
	.shift_display = hd44780_op_shift_display,
	.display = hd44780_op_display,
	.cursor = hd44780_op_cursor,
	.blink = hd44780_op_blink,
	.fontsize = hd44780_op_fontsize,
	.lines = hd44780_op_lines,
	.redefine_char = hd44780_op_redefine,
};
