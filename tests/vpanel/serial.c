// SPDX-License-Identifier: GPL-2.0
/*
 * The controllers' native SPI interfaces. Neither can be read here.
 */
#include "vpanel.h"

/* The ST7032 and the ST7036 take plain bytes, with RS on a separate pin. */
static u8 vp_rs_shift(struct vpanel *panel, unsigned int index, u8 byte, bool rs, u64 now)
{
	struct vp_state *s = &panel->state;

	vp_controller_write(s, &s->controllers[0], rs, byte, now);
	return 0;
}

/* The ST7036's clock must be low for 160 ns. No figures were found for the ST7032. */
const struct vp_serial vp_rs_serial = {
	.modes = BIT(0) | BIT(3),
	.max_hz = 3125000,
	.shift = vp_rs_shift,
	.reads_rs = true,
};

/* A start byte has five ones, then RW, RS and a zero. */
#define VP_START	GENMASK(7, 3)
#define VP_START_RS	BIT(1)

/* The kernel's bitrev8() needs a table that the small test kernels may lack. */
static u8 vp_nibble(u8 byte)
{
	return (byte >> 7 & 1) | (byte >> 5 & 2) | (byte >> 3 & 4) | (byte >> 1 & 8);
}

/*
 * After a start byte, the US2066 and the SSD1803A take any number of bytes. Each comes
 * as its low and then its high nibble, lowest bit first, with four zeros after each.
 */
static u8 vp_framed_shift(struct vpanel *panel, unsigned int index, u8 byte, bool rs, u64 now)
{
	struct vp_state *s = &panel->state;
	struct vp_spi_state *spi = &s->spi;

	if ((byte & ~VP_START_RS) == VP_START) {
		spi->start = byte;
		spi->nibble_pending = false;
		return 0;
	}
	if (!spi->start || (byte & 0x0f)) {
		s->counters[VP_SPI_FRAME]++;
		spi->start = 0;
		return 0;
	}

	spi->nibble_pending = !spi->nibble_pending;
	if (spi->nibble_pending)
		spi->low_nibble = vp_nibble(byte);
	else
		vp_controller_write(s, &s->controllers[0], spi->start & VP_START_RS,
				    vp_nibble(byte) << 4 | spi->low_nibble, now);
	return 0;
}

static void vp_framed_deselect(struct vpanel *panel, u64 now)
{
	panel->state.spi.start = 0;
}

const struct vp_serial vp_framed_serial = {
	.modes = BIT(3),
	.max_hz = 1000000,
	.shift = vp_framed_shift,
	.deselect = vp_framed_deselect,
};
