/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_PLANNER_H
#define HD44780_PLANNER_H

#include "../chip/model.h"

/**
 * enum hd44780_restart - ways to initialise a controller again; each includes the previous
 * @HD44780_RESTART_NONE: no restart
 * @HD44780_RESTART_REFRESH: resynchronise the nibble phase and repaint, without a clear
 * @HD44780_RESTART_RECOVER: first wait for the controller's power-on reset
 * @HD44780_RESTART_RESET: also switch the display off and clear it
 */
enum hd44780_restart {
	HD44780_RESTART_NONE,
	HD44780_RESTART_REFRESH,
	HD44780_RESTART_RECOVER,
	HD44780_RESTART_RESET,
};

/**
 * struct hd44780_planner - produces the steps that bring one controller to a wanted state
 * @model: the controller
 * @shown: its state after the last step that was planned
 * @queued: the restart to begin when @restart is over
 * @restart: the restart in progress, until its repaint is planned
 * @stage: the current stage of the pass
 * @index: the next command of that stage's sequence, if it has one
 * @scan: the next index into RAM that this pass compares
 * @reordered: the number of steps that this pass has planned out of order
 * @target_shift: the display shift that this pass is to reach
 * @has_steps: this pass has planned a step
 * @passes: completed passes; each sends all that differed when it began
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
