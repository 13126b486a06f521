/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_PLANNER_H
#define HD44780_PLANNER_H

#include "../chip/model.h"

/**
 * enum hd44780_restart - ways to start over; each includes the one before
 * @HD44780_RESTART_NONE: carry on
 * @HD44780_RESTART_REFRESH: find the nibble phase and repaint, blanking nothing
 * @HD44780_RESTART_RECOVER: first allow for power that has only just come
 * @HD44780_RESTART_RESET: also switch the display off and clear it
 */
enum hd44780_restart {
	HD44780_RESTART_NONE,
	HD44780_RESTART_REFRESH,
	HD44780_RESTART_RECOVER,
	HD44780_RESTART_RESET,
};

/**
 * struct hd44780_planner - leads one controller to a wanted image
 * @model: the controller
 * @shown: its state after the last step planned
 * @queued: the restart to begin once @restart is over
 * @restart: the restart under way, until its repaint is planned
 * @stage: the position within a pass
 * @index: the position within the sequence of that stage, if it has one
 * @scan: the next index into RAM that this pass looks at
 * @reordered: the steps that this pass has made out of order
 * @target_shift: the shift that this pass heads for
 * @has_steps: this pass has planned a step
 * @passes: passes completed; what differs when one begins is sent by its end
 */
struct hd44780_planner {
	struct hd44780_model model;
	struct hd44780_image shown;
	enum hd44780_restart queued;
	enum hd44780_restart restart;
	unsigned int stage;
	unsigned int index;
	unsigned int scan;
	unsigned int reordered;
	unsigned int target_shift;
	bool has_steps;
	u32 passes;
};

void hd44780_planner_init(struct hd44780_planner *plan, const struct hd44780_model *model);
void hd44780_planner_restart(struct hd44780_planner *plan, enum hd44780_restart how);
void hd44780_planner_queue(struct hd44780_planner *plan, enum hd44780_restart how);
bool hd44780_planner_next(struct hd44780_planner *plan, const struct hd44780_image *wanted,
			  struct hd44780_step *step);
bool hd44780_planner_restarting(const struct hd44780_planner *plan);

#endif
