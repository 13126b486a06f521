// SPDX-License-Identifier: GPL-2.0
/*
 * The font: the bitmaps from font.txt, and the block elements, box-drawing characters and
 * braille patterns, whose bitmaps are computed.
 */
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../visibility.h"
#include "font.h"
#include "tables.h"

/* Unicode's block elements. The bars between these grow or shrink by eighths. */
#define HD44780_UPPER_HALF	0x2580
#define HD44780_LOWER_EIGHTH	0x2581
#define HD44780_LOWER_HALF	0x2584
#define HD44780_FULL_BLOCK	0x2588
#define HD44780_LEFT_HALF	0x258c
#define HD44780_LEFT_EIGHTH	0x258f
#define HD44780_RIGHT_HALF	0x2590
#define HD44780_LIGHT_SHADE	0x2591
#define HD44780_DARK_SHADE	0x2593
#define HD44780_UPPER_EIGHTH	0x2594
#define HD44780_RIGHT_EIGHTH	0x2595
#define HD44780_FIRST_QUADRANT	0x2596
#define HD44780_LAST_QUADRANT	0x259f

#define HD44780_FIRST_BRAILLE	0x2800
#define HD44780_LAST_BRAILLE	0x28ff

/* Lines meet where the ROMs' "-" and "|" would cross. */
#define HD44780_MIDDLE_X	2
#define HD44780_MIDDLE_Y	3
#define HD44780_LAST_X		(HD44780_GLYPH_COLUMNS - 1)
#define HD44780_LAST_Y		(HD44780_GLYPH_ROWS - 1)

/* A rectangle of pixels, including its edges. */
struct hd44780_area {
	u8 left;
	u8 right;
	u8 top;
	u8 bottom;
};

enum { HD44780_UP, HD44780_DOWN, HD44780_LEFT, HD44780_RIGHT, HD44780_ARMS };

static void hd44780_paint(struct hd44780_font_entry *entry, struct hd44780_area area, bool on)
{
	u8 columns = GENMASK(HD44780_LAST_X - area.left, HD44780_LAST_X - area.right);
	unsigned int y;

	for (y = area.top; y <= area.bottom; y++) {
		if (on)
			entry->bitmap.rows[y] |= columns;
		else
			entry->bitmap.rows[y] &= ~columns;
	}
}

/* Return: a line from one edge to @past pixels beyond the middle, @spread wider each side. */
static struct hd44780_area hd44780_arm(unsigned int arm, int past, int spread)
{
	const int x = HD44780_MIDDLE_X, y = HD44780_MIDDLE_Y;

	switch (arm) {
	case HD44780_UP:
		return (struct hd44780_area){ x - spread, x + spread, 0, y + past };
	case HD44780_DOWN:
		return (struct hd44780_area){ x - spread, x + spread, y - past, HD44780_LAST_Y };
	case HD44780_LEFT:
		return (struct hd44780_area){ 0, x + past, y - spread, y + spread };
	default:
		return (struct hd44780_area){ x - past, HD44780_LAST_X, y - spread, y + spread };
	}
}

/* A heavy line is three pixels thick. A double line is a heavy one without its middle. */
static void hd44780_draw_box(u32 ucs, struct hd44780_font_entry *entry)
{
	u8 arms = hd44780_box_arms[ucs - HD44780_BOX_FIRST];
	unsigned int arm, doubles = 0;
	u8 line[HD44780_ARMS];
	u8 vertical, horizontal;

	for (arm = 0; arm < HD44780_ARMS; arm++) {
		line[arm] = arms >> 2 * arm & 3;
		doubles += line[arm] == HD44780_BOX_DOUBLE;
	}
	vertical = max(line[HD44780_UP], line[HD44780_DOWN]);
	horizontal = max(line[HD44780_LEFT], line[HD44780_RIGHT]);

	/* An arm reaches the far side of the line that it meets, to fill the corner. */
	for (arm = 0; arm < HD44780_ARMS; arm++) {
		u8 met = arm < HD44780_LEFT ? horizontal : vertical;

		if (line[arm])
			hd44780_paint(entry, hd44780_arm(arm, met > HD44780_BOX_LIGHT,
							 line[arm] > HD44780_BOX_LIGHT), true);
	}

	/* Two double lines join, while a single one ends before the middle. */
	for (arm = 0; arm < HD44780_ARMS; arm++)
		if (line[arm] == HD44780_BOX_DOUBLE)
			hd44780_paint(entry, hd44780_arm(arm, doubles > 1 ? 0 : -1, 0), false);

	if (vertical && horizontal) {
		entry->fallback = '+';
		entry->loss = HD44780_LOSS_SHAPE;
	} else if (vertical) {
		entry->fallback = '|';
	} else {
		entry->fallback = doubles ? '=' : '-';
	}
}

/* A bar falls back to its neighbour: a low one towards empty, and a high one towards full. */
static void hd44780_draw_bar(u32 ucs, struct hd44780_font_entry *entry)
{
	struct hd44780_area area = { 0, HD44780_LAST_X, 0, HD44780_LAST_Y };

	entry->loss = HD44780_LOSS_ROUGH;
	if (ucs < HD44780_FULL_BLOCK) {
		area.top = HD44780_FULL_BLOCK - ucs;
		entry->fallback = ucs <= HD44780_LOWER_HALF ? ucs - 1 : ucs + 1;
	} else {
		unsigned int eighths = HD44780_LEFT_EIGHTH - ucs + 1;

		area.right = DIV_ROUND_CLOSEST(eighths * HD44780_GLYPH_COLUMNS, 8) - 1;
		entry->fallback = ucs <= HD44780_LEFT_HALF ? ucs - 1 : ucs + 1;
	}
	hd44780_paint(entry, area, true);

	if (ucs == HD44780_LOWER_EIGHTH)
		entry->fallback = '_';
	else if (ucs == HD44780_FULL_BLOCK)
		entry->fallback = '#';
	else if (ucs == HD44780_LEFT_EIGHTH)
		entry->fallback = '|';
}

/* A quarter, half or three quarters of the pixels are on. */
static void hd44780_draw_shade(u32 ucs, struct hd44780_font_entry *entry)
{
	static const struct {
		u8 rows[2];
		u16 fallback;
	} shades[] = {
		{ { 0x11, 0x04 }, '.' },
		{ { 0x15, 0x0a }, ':' },
		{ { 0x0e, 0x1b }, HD44780_FULL_BLOCK },
	};
	unsigned int y, shade = ucs - HD44780_LIGHT_SHADE;

	for (y = 0; y < HD44780_GLYPH_ROWS; y++)
		entry->bitmap.rows[y] = shades[shade].rows[y % 2];
	entry->fallback = shades[shade].fallback;
	entry->loss = HD44780_LOSS_ROUGH;
}

/* The fallback is punctuation that is high, low or both, as the pattern is. */
static void hd44780_fallback_by_height(struct hd44780_font_entry *entry)
{
	bool high = false, low = false;
	unsigned int y;

	for (y = 0; y <= HD44780_MIDDLE_Y; y++) {
		high |= entry->bitmap.rows[y];
		low |= entry->bitmap.rows[HD44780_LAST_Y - y];
	}

	entry->loss = HD44780_LOSS_ROUGH;
	if (high && low)
		entry->fallback = ':';
	else
		entry->fallback = high ? '\'' : '.';
}

/* The halves, the quadrants, and the eighths at the top and on the right. */
static void hd44780_draw_part(u32 ucs, struct hd44780_font_entry *entry)
{
	/* The middle column counts as left, as it does in the bar that is half full. */
	static const struct hd44780_area areas[] = {
		{ 0, 2, 0, 3 }, { 3, 4, 0, 3 }, { 0, 2, 4, 7 }, { 3, 4, 4, 7 },
		{ 0, 4, 0, 0 }, { 4, 4, 0, 7 },
	};
	/* For U+2596 to U+259F, a bit for each of the first four areas. */
	static const u8 quadrants[] = { 0x4, 0x8, 0x1, 0xd, 0x9, 0x7, 0xb, 0x2, 0x6, 0xe };
	unsigned int i, parts;

	if (ucs == HD44780_UPPER_HALF)
		parts = BIT(0) | BIT(1);
	else if (ucs == HD44780_RIGHT_HALF)
		parts = BIT(1) | BIT(3);
	else if (ucs == HD44780_UPPER_EIGHTH)
		parts = BIT(4);
	else if (ucs == HD44780_RIGHT_EIGHTH)
		parts = BIT(5);
	else
		parts = quadrants[ucs - HD44780_FIRST_QUADRANT];

	for (i = 0; i < ARRAY_SIZE(areas); i++)
		if (parts & BIT(i))
			hd44780_paint(entry, areas[i], true);
	hd44780_fallback_by_height(entry);
}

/* The low byte of the character has a bit for each braille dot, which is two pixels wide. */
static void hd44780_draw_braille(u32 ucs, struct hd44780_font_entry *entry)
{
	static const struct hd44780_area points[] = {
		{ 0, 1, 0, 0 }, { 0, 1, 2, 2 }, { 0, 1, 4, 4 },
		{ 3, 4, 0, 0 }, { 3, 4, 2, 2 }, { 3, 4, 4, 4 },
		{ 0, 1, 6, 6 }, { 3, 4, 6, 6 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(points); i++)
		if (ucs & BIT(i))
			hd44780_paint(entry, points[i], true);
	hd44780_fallback_by_height(entry);
}

/* Return: whether the font has @ucs itself, and not only a homoglyph. It is then in @entry. */
bool hd44780_font_find(u32 ucs, struct hd44780_font_entry *entry)
{
	const struct hd44780_stored_glyph *stored = hd44780_table_find(&hd44780_stored_glyphs, ucs);

	memset(entry, 0, sizeof(*entry));
	if (stored) {
		memcpy(entry->bitmap.rows, stored->rows, sizeof(stored->rows));
		entry->other_case = stored->other_case;
		entry->fallback = stored->fallback;
		entry->loss = stored->loss;
	} else if (ucs >= HD44780_BOX_FIRST && ucs < HD44780_BOX_FIRST + HD44780_BOX_COUNT) {
		hd44780_draw_box(ucs, entry);
	} else if (ucs >= HD44780_LOWER_EIGHTH && ucs <= HD44780_LEFT_EIGHTH) {
		hd44780_draw_bar(ucs, entry);
	} else if (ucs >= HD44780_LIGHT_SHADE && ucs <= HD44780_DARK_SHADE) {
		hd44780_draw_shade(ucs, entry);
	} else if (ucs >= HD44780_UPPER_HALF && ucs <= HD44780_LAST_QUADRANT) {
		hd44780_draw_part(ucs, entry);
	} else if (ucs >= HD44780_FIRST_BRAILLE && ucs <= HD44780_LAST_BRAILLE) {
		hd44780_draw_braille(ucs, entry);
	} else {
		return false;
	}

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_font_find);
