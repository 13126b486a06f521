/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The binary interface between LCDd and a driver. Distributions ship no header for it.
 *
 * LCDd passes each function a structure whose layout differs between 0.5.9 and later
 * versions, although both call their API "0.5". It stays incomplete here, so that no
 * member can be read. The functions that a driver needs are also exported by LCDd itself.
 */
#ifndef TTYLCD_LCDD_H
#define TTYLCD_LCDD_H

struct lcdd_driver;

#define LCDD_API_VERSION	"0.5"

/* The most columns or rows of a display. */
#define LCDD_MAX_SIZE		256
/* The lengths of bars and the contrast are given in thousandths. */
#define LCDD_PROMILLE		1000
/* The big numbers are the digits 0 to 9, and this. */
#define LCDD_NUMBER_COLON	10

enum lcdd_log_level {
	LCDD_ERROR = 1,
	LCDD_WARNING = 2,
};

enum lcdd_cursor {
	LCDD_CURSOR_OFF = 0,
	LCDD_CURSOR_UNDERLINE = 5,
};

enum lcdd_icon {
	LCDD_ICON_BLOCK = 0x100,
	LCDD_ICON_HEART_OPEN = 0x108,
	LCDD_ICON_HEART_FILLED,
	LCDD_ICON_UP = 0x110,
	LCDD_ICON_DOWN,
	LCDD_ICON_LEFT,
	LCDD_ICON_RIGHT,
	LCDD_ICON_CHECKBOX_OFF = 0x120,
	LCDD_ICON_CHECKBOX_ON,
	LCDD_ICON_CHECKBOX_GRAY,
	LCDD_ICON_SELECTOR_AT_LEFT = 0x128,
	LCDD_ICON_SELECTOR_AT_RIGHT,
	LCDD_ICON_ELLIPSIS = 0x130,
	/* These take two cells. */
	LCDD_ICON_STOP = 0x200,
	LCDD_ICON_PAUSE,
	LCDD_ICON_PLAY,
	LCDD_ICON_PLAY_REVERSE,
	LCDD_ICON_FAST_FORWARD,
	LCDD_ICON_REWIND,
	LCDD_ICON_NEXT,
	LCDD_ICON_PREVIOUS,
	LCDD_ICON_RECORD,
};

void report(int level, const char *format, ...);
/* Return: the value, which lasts until LCDd reloads its configuration, or @fallback. */
const char *config_get_string(const char *section, const char *key, int skip, const char *fallback);

#endif
