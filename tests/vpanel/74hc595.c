// SPDX-License-Identifier: GPL-2.0
/*
 * The 74HC595, a shift register. The rising edge of chip select latches its outputs.
 */
#include "vpanel.h"

/* The power-on value is undefined. Here all pins are high except E on Adafruit's board. */
#define VP_74HC595_POWER_ON_VALUE	0xfb

static void vp_74hc595_power(struct vpanel *panel, u64 now)
{
	struct vp_board_state *board = &panel->state.board;

	board->shifted = VP_74HC595_POWER_ON_VALUE;
	board->latch = VP_74HC595_POWER_ON_VALUE;
	vp_backpack_reset(panel, board->latch, 0xff, now);
}

static u8 vp_74hc595_shift(struct vpanel *panel, unsigned int index, u8 byte, bool rs, u64 now)
{
	panel->state.board.shifted = byte;
	return 0;
}

static void vp_74hc595_latch(struct vpanel *panel, u64 now)
{
	struct vp_board_state *board = &panel->state.board;

	board->latch = board->shifted;
	vp_backpack_drive(panel, board->latch, 0xff, now);
}

/* This is the chip's own limit. The board's level shifters are slower, by how much is unknown. */
static const struct vp_serial vp_74hc595_serial = {
	.modes = BIT(0) | BIT(3),
	.max_hz = 25000000,
	.shift = vp_74hc595_shift,
	.deselect = vp_74hc595_latch,
};

const struct vp_target vp_74hc595 = {
	.power = vp_74hc595_power,
	.serial = &vp_74hc595_serial,
};
