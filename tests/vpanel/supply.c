// SPDX-License-Identifier: GPL-2.0
/*
 * The booster, the follower and the contrast, which generate the LCD drive voltage. The
 * ST7032, the ST7036 and the SSD1803A set them by the same instructions.
 */
#include <linux/time64.h>

#include "vpanel.h"

/* The booster doubles the supply. The LCD needs that at 3.3 V; at 5 V it is too much. */
#define VP_BOOSTER_MAX_MV	3600
#define VP_FOLLOWER_NS		(200 * NSEC_PER_MSEC)

/* Return: whether @byte is one of the instructions that replace Set CGRAM Address. */
bool vp_supply_instruction(struct vp_state *s, struct vp_controller *c, u8 byte, u64 now)
{
	struct vp_supply *supply = &c->supply;

	switch (byte >> 4) {
	case 4:
		c->in_icon_ram = true;
		return true;
	case 5:
		supply->booster = byte & 4;
		supply->contrast = (byte & 3) << 4 | (supply->contrast & 0x0f);
		s->counters[VP_BOOSTER] += supply->booster && s->supply_mv > VP_BOOSTER_MAX_MV;
		return true;
	case 6:
		if (!supply->follower)
			supply->follower_at = now;
		supply->follower = byte & 8;
		supply->ratio = byte & 7;
		return true;
	case 7:
		supply->contrast = (supply->contrast & 0x30) | (byte & 0x0f);
		return true;
	default:
		return false;
	}
}

/* Return: whether the follower's settling time has passed. */
bool vp_supply_settled(const struct vp_supply *supply, u64 now)
{
	return !supply->follower || now - supply->follower_at >= VP_FOLLOWER_NS;
}

bool vp_supply_is_on(const struct vp_state *s, const struct vp_controller *c)
{
	const struct vp_supply *supply = &c->supply;

	return supply->follower && supply->contrast &&
	       (supply->booster || s->supply_mv > VP_BOOSTER_MAX_MV);
}

void vp_supply_show(struct seq_file *m, const struct vp_supply *supply)
{
	seq_printf(m, "booster %d\nfollower %d\nratio %u\ncontrast %u\nbias 1/%u\n",
		   supply->booster, supply->follower, supply->ratio, supply->contrast,
		   supply->bias);
}
