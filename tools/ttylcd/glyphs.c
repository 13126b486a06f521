// SPDX-License-Identifier: GPL-2.0
#include "glyphs.h"

/* A bitmap from its two top rows, its four middle rows and its two bottom rows. */
#define BANDS(top, middle, bottom) { top, top, middle, middle, middle, middle, bottom, bottom }

const struct glyph glyphs[GLYPHS] = {
	[STROKE_LEFT] = { BANDS(0x18, 0x18, 0x18), u'▌' },
	[STROKE_TOP] = { BANDS(0x1f, 0x00, 0x00), u'▀' },
	[STROKE_BOTTOM] = { BANDS(0x00, 0x00, 0x1f), u'▄' },
	[STROKE_LEFT | STROKE_TOP] = { BANDS(0x1f, 0x18, 0x18), u'▛' },
	[STROKE_LEFT | STROKE_BOTTOM] = { BANDS(0x18, 0x18, 0x1f), u'▙' },
	[STROKE_TOP | STROKE_BOTTOM] = { BANDS(0x1f, 0x00, 0x1f), u'=' },
	[STROKE_LEFT | STROKE_TOP | STROKE_BOTTOM] = { BANDS(0x1f, 0x18, 0x1f), u'⊏' },
	[GLYPH_CHECKBOX_GRAY] = { { 0x00, 0x1f, 0x11, 0x15, 0x11, 0x1f, 0x00, 0x00 }, u'▣' },
};
