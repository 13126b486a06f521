// SPDX-License-Identifier: GPL-2.0
/*
 * The SPI controller and its wire. Like a Raspberry Pi's, it sends bytes with their
 * highest bit first, and ignores word_delay.
 *
 * A message costs one sleep, as long as it would be on the wire. Its bytes are
 * then handed to the chip, each with the time of its own last clock.
 */
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "compat.h"
#include "vpanel.h"

/* What the SPI core waits between two selects, unless a transfer says otherwise. */
#define VP_RESELECT_NS	10000
#define VP_RS_HOLD_NS	250

/* The state of the message being transferred. */
struct vp_spi_xfer {
	struct vpanel *panel;
	struct spi_message *message;
	u64 start;
	unsigned int sent;		/* the bytes that leave before the controller fails */
	/* The RS pin's level, as far as the trace has been read, and the next edge there. */
	bool rs;
	unsigned int edge;
};

static u64 vp_spi_bytes_ns(const struct spi_transfer *transfer, unsigned int bytes)
{
	return div_u64(8ULL * bytes * NSEC_PER_SEC, transfer->speed_hz);
}

/* Return: whether the select rises after @transfer. For the last, cs_change means the reverse. */
static bool vp_spi_deselects(struct spi_message *message, struct spi_transfer *transfer)
{
	return transfer->cs_change != list_is_last(&transfer->transfer_list, &message->transfers);
}

static u64 vp_spi_delay_ns(struct spi_delay *delay, struct spi_transfer *transfer)
{
	return max(spi_delay_to_ns(delay, transfer), 0);
}

/* Return: for how long the select stays high before the next transfer of the message. */
static u64 vp_spi_reselect_ns(struct spi_message *message, struct spi_transfer *transfer)
{
	struct spi_delay *delay = &transfer->cs_change_delay;

	if (!transfer->cs_change || !vp_spi_deselects(message, transfer))
		return 0;
	if (!delay->value && delay->unit == SPI_DELAY_UNIT_USECS)
		return VP_RESELECT_NS;

	return vp_spi_delay_ns(delay, transfer);
}

/* Return: when the message is over. */
static u64 vp_spi_plan(struct vp_spi_xfer *xfer)
{
	struct spi_message *message = xfer->message;
	struct vp_state *s = &xfer->panel->state;
	struct spi_transfer *transfer;
	u64 end = xfer->start;

	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		transfer->effective_speed_hz = transfer->speed_hz;
		end += vp_spi_bytes_ns(transfer, transfer->len) +
		       vp_spi_delay_ns(&transfer->delay, transfer) +
		       vp_spi_reselect_ns(message, transfer);
	}

	xfer->sent = message->frame_length;
	if (s->spi.error_in > xfer->sent) {
		s->spi.error_in -= xfer->sent;
	} else if (s->spi.error_in) {
		xfer->sent = s->spi.error_in - 1;
		s->spi.error_in = 0;
	}

	xfer->rs = s->levels & BIT(VP_RS);
	xfer->edge = xfer->panel->traced;
	s->counters[VP_MESSAGES]++;
	s->counters[VP_SPI_BYTES] += xfer->sent;
	s->counters[VP_LONGEST_MESSAGE] = max_t(u64, s->counters[VP_LONGEST_MESSAGE],
						message->frame_length);
	return end;
}

/* Return: the RS pin at @now. It may have changed while the transfer slept. */
static bool vp_spi_rs(struct vp_spi_xfer *xfer, u64 now)
{
	struct vpanel *panel = xfer->panel;
	const struct vp_edge *edge;
	bool level;

	for (; xfer->edge < panel->traced; xfer->edge++) {
		edge = &panel->trace[xfer->edge % VP_TRACE_SIZE];
		level = edge->levels & BIT(VP_RS);
		if (edge->at > now) {
			if (level != xfer->rs && edge->at - now < VP_RS_HOLD_NS)
				panel->state.counters[VP_ADDRESS_HOLD]++;
			break;
		}
		xfer->rs = level;
	}

	return xfer->rs;
}

/* Return: the chip that receives the message, or %NULL. The sender cannot tell. */
static const struct vp_serial *vp_spi_selected_chip(const struct vp_spi_xfer *xfer)
{
	const struct spi_device *device = xfer->message->spi;
	struct vp_state *s = &xfer->panel->state;
	const struct vp_target *target = s->board.target;
	bool selected = s->module.no_select || vp_spi_select(device) == s->spi.select;

	if (!target || !target->serial || !selected || s->board.unplugged ||
	    s->powered_at > xfer->start || vp_reset_ignores_bus(s))
		return NULL;

	if (!(s->levels & BIT(VP_VDD))) {
		s->counters[VP_UNPOWERED]++;
		return NULL;
	}
	if (!(target->serial->modes & BIT(device->mode & SPI_MODE_X_MASK)) ||
	    ((device->mode & SPI_CS_HIGH) && !s->module.no_select)) {
		s->counters[VP_SPI_MODE]++;
		return NULL;
	}

	return target->serial;
}

/* Hand the first @count bytes of @transfer, which began at @start, to @chip. */
static void vp_spi_shift(struct vp_spi_xfer *xfer, const struct vp_serial *chip,
			 struct spi_transfer *transfer, unsigned int count, u64 start)
{
	struct vp_state *s = &xfer->panel->state;
	const u8 *out = transfer->tx_buf;
	u8 *in = transfer->rx_buf;
	unsigned int i;

	if (count && transfer->speed_hz > chip->max_hz) {
		s->counters[VP_CLOCK_RATE]++;
		return;
	}

	for (i = 0; i < count; i++) {
		u64 now = start + vp_spi_bytes_ns(transfer, i + 1);
		bool rs = chip->reads_rs && vp_spi_rs(xfer, now);
		u8 miso = chip->shift(xfer->panel, s->spi.index++, out ? out[i] : 0, rs, now);

		if (in)
			in[i] = miso;
	}
}

static void vp_spi_deliver(struct vp_spi_xfer *xfer)
{
	const struct vp_serial *chip = vp_spi_selected_chip(xfer);
	struct spi_message *message = xfer->message;
	struct vp_state *s = &xfer->panel->state;
	struct spi_transfer *transfer;
	u64 now = xfer->start;
	unsigned int count;

	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		count = min(transfer->len, xfer->sent - message->actual_length);
		message->actual_length += count;
		if (!chip) {
			if (transfer->rx_buf)
				memset(transfer->rx_buf, 0, count);
			continue;
		}

		vp_spi_shift(xfer, chip, transfer, count, now);
		now += vp_spi_bytes_ns(transfer, transfer->len) +
		       vp_spi_delay_ns(&transfer->delay, transfer);
		if (vp_spi_deselects(message, transfer) && !s->module.no_select) {
			s->spi.index = 0;
			if (chip->deselect)
				chip->deselect(xfer->panel, now);
		}
		now += vp_spi_reselect_ns(message, transfer);
	}
}

static int vp_spi_message(struct spi_controller *controller, struct spi_message *message)
{
	struct vpanel *panel = spi_controller_get_devdata(controller);
	struct vp_spi_xfer xfer = { .panel = panel, .message = message };
	unsigned long flags;
	u64 end, now;

	wait_event(panel->hang_wq, !READ_ONCE(panel->hung));

	xfer.start = vp_access_begin(panel, &flags);
	end = vp_spi_plan(&xfer);
	panel->state.counters[VP_COST_NS] += ktime_get_ns() - xfer.start;
	raw_spin_unlock_irqrestore(&panel->lock, flags);

	/* A real controller's select outlasts the last clock, and so covers the hold of RS. */
	vp_link_sleep_until(end + VP_RS_HOLD_NS);

	now = vp_access_begin(panel, &flags);
	vp_spi_deliver(&xfer);
	vp_access_end(panel, flags, now);

	message->status = xfer.sent < message->frame_length ? -EIO : 0;
	spi_finalize_current_message(controller);
	return 0;
}

int vp_spi_add(struct device *dev, struct vpanel *panel, struct fwnode_handle *node)
{
	struct spi_controller *controller = vp_spi_alloc(dev);
	u32 selects = 1;

	if (!controller)
		return -ENOMEM;

	fwnode_property_read_u32(node, "num-cs", &selects);
	controller->num_chipselect = selects;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS | SPI_3WIRE;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = 125000000;
	controller->transfer_one_message = vp_spi_message;
	device_set_node(&controller->dev, node);
	spi_controller_set_devdata(controller, panel);

	return devm_spi_register_controller(dev, controller);
}
