// SPDX-License-Identifier: GPL-2.0
/*
 * A light or a contrast that some other device makes. That may sleep or sit on a
 * dead bus, so a work item sets it. The work reads the wanted level when it runs,
 * so the device ends at the last one, however many writers race.
 */
#include <linux/device.h>

#include "parts.h"

static void hd44780_output_work(struct work_struct *work)
{
	struct hd44780_output *output = container_of(work, struct hd44780_output, work.work);
	struct hd44780_display *display = output->display;
	unsigned int level;
	u32 asked;
	int ret;

	hd44780_display_lock(display);
	level = *output->wanted;
	asked = output->asked;
	hd44780_display_unlock(display);

	ret = output->back_end->set(output->device, level);
	if (ret && output->back_end->message && !output->logged) {
		dev_warn(display->dev, "%s (%pe)\n", output->back_end->message, ERR_PTR(ret));
		output->logged = true;
	}

	hd44780_display_lock(display);
	WRITE_ONCE(output->error, ret);
	output->tried = asked;
	if (ret && display->running)
		queue_delayed_work(system_long_wq, &output->work, HZ);
	hd44780_display_unlock(display);

	wake_up_all(hd44780_engine_progress(&display->engine));
}

/* The wanted level may have changed. */
void hd44780_output_update(struct hd44780_output *output)
{
	lockdep_assert_held(&output->display->lock);

	if (!output->device || !output->display->running)
		return;

	output->asked++;
	mod_delayed_work(system_long_wq, &output->work, 0);
}

void hd44780_output_refresh(struct hd44780_output *output)
{
	if (output->back_end->refreshes)
		hd44780_output_update(output);
}

/* Return: a goal that is reached once the level that is wanted now, or a later one, is set. */
u32 hd44780_output_goal(const struct hd44780_output *output)
{
	return output->asked;
}

/* Return: 0 once @fence is reached, else -EINPROGRESS, or -EIO while the device fails. */
int hd44780_output_goal_state(const struct hd44780_output *output, u32 fence)
{
	if ((s32)(output->tried - fence) < 0)
		return -EINPROGRESS;

	return output->error ? -EIO : 0;
}

/* Wait for the attempt that is due, if any. Return: 0, or the device's error. */
int hd44780_output_flush(struct hd44780_output *output)
{
	flush_delayed_work(&output->work);
	return READ_ONCE(output->error);
}

void hd44780_output_stop(struct hd44780_output *output, bool power_cut)
{
	hd44780_output_flush(output);
	if (output->device && output->back_end->stop)
		output->back_end->stop(output->device, power_cut);
}

void hd44780_output_init(struct hd44780_output *output, struct hd44780_display *display,
			 const u16 *wanted, const struct hd44780_back_end *back_end, void *device)
{
	output->display = display;
	output->wanted = wanted;
	output->back_end = back_end;
	output->device = device;
	INIT_DELAYED_WORK(&output->work, hd44780_output_work);
}
