/* SPDX-License-Identifier: GPL-2.0 */
/* The symbols that LCDd looks up in a driver. It draws the heartbeat itself, as an icon. */
#ifndef TTYLCD_H
#define TTYLCD_H

#include "lcdd.h"

#pragma GCC visibility push(default)

extern const char *api_version;
extern const char *symbol_prefix;
extern int stay_in_foreground;
extern int supports_multiple;

int ttylcd_init(struct lcdd_driver *driver);
void ttylcd_close(struct lcdd_driver *driver);
const char *ttylcd_get_info(struct lcdd_driver *driver);
int ttylcd_width(struct lcdd_driver *driver);
int ttylcd_height(struct lcdd_driver *driver);
int ttylcd_cellwidth(struct lcdd_driver *driver);
int ttylcd_cellheight(struct lcdd_driver *driver);

void ttylcd_clear(struct lcdd_driver *driver);
void ttylcd_flush(struct lcdd_driver *driver);
void ttylcd_string(struct lcdd_driver *driver, int x, int y, const char *text);
void ttylcd_chr(struct lcdd_driver *driver, int x, int y, char c);
void ttylcd_hbar(struct lcdd_driver *driver, int x, int y, int length, int promille, int pattern);
void ttylcd_vbar(struct lcdd_driver *driver, int x, int y, int length, int promille, int pattern);
void ttylcd_num(struct lcdd_driver *driver, int x, int number);
int ttylcd_icon(struct lcdd_driver *driver, int x, int y, int icon);
void ttylcd_cursor(struct lcdd_driver *driver, int x, int y, int type);

void ttylcd_backlight(struct lcdd_driver *driver, int on);
int ttylcd_get_contrast(struct lcdd_driver *driver);
void ttylcd_set_contrast(struct lcdd_driver *driver, int promille);

#pragma GCC visibility pop

#endif
