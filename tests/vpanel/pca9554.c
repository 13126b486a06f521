// SPDX-License-Identifier: GPL-2.0
/*
 * The PCA9554. Its register pointer does not auto-increment, and its inputs are pulled up.
 */
#include "vpanel.h"

enum { VP_INPUT, VP_OUTPUT, VP_POLARITY, VP_DIRECTION, VP_PCA9554_REGISTERS };

static u8 vp_pca9554_inputs(const struct vp_board_state *board)
{
	return board->registers[VP_DIRECTION][0];
}

static u8 vp_pca9554_levels(const struct vp_board_state *board)
{
	return board->registers[VP_OUTPUT][0] | vp_pca9554_inputs(board);
}

static void vp_pca9554_power(struct vpanel *panel, u64 now)
{
	struct vp_board_state *board = &panel->state.board;

	board->registers[VP_OUTPUT][0] = 0xff;
	board->registers[VP_POLARITY][0] = 0;
	board->registers[VP_DIRECTION][0] = 0xff;
	board->pointer = VP_INPUT;
	vp_backpack_reset(panel, 0xff, 0, now);
}

static void vp_pca9554_write(struct vpanel *panel, unsigned int index, u8 byte, u64 now)
{
	struct vp_board_state *board = &panel->state.board;

	if (!index) {
		board->pointer = byte % VP_PCA9554_REGISTERS;
		return;
	}

	board->registers[board->pointer][0] = byte;
	vp_backpack_drive(panel, vp_pca9554_levels(board), (u8)~vp_pca9554_inputs(board), now);
}

static u8 vp_pca9554_read(struct vpanel *panel, u64 now)
{
	struct vp_board_state *board = &panel->state.board;
	u8 pins = vp_pca9554_levels(board);

	if (board->pointer != VP_INPUT)
		return board->registers[board->pointer][0];

	pins &= vp_backpack_sense(panel, 0xff, now) | ~vp_pca9554_inputs(board);
	return pins ^ board->registers[VP_POLARITY][0];
}

const struct vp_target vp_pca9554 = {
	.address = 0x27,
	.power = vp_pca9554_power,
	.write = vp_pca9554_write,
	.read = vp_pca9554_read,
};
