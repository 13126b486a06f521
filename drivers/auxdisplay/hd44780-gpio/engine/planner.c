// SPDX-License-Identifier: GPL-2.0
/*
 * Compare the wanted state of a controller with what was sent to it, and produce the next step.
 *
 * Each pass goes through a fixed list of stages and never returns to an earlier one, so a
 * writer that keeps changing one thing cannot starve another. The planner does no timing, I/O
 * or locking.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "../visibility.h"
#include "planner.h"
#include "reorder.h"

/*
 * Limit the steps that a pass sends out of order, so that a glyph that changes faster than it
 * can be sent does not starve the rest. An unchanging frame needs fewer: an address and a
 * byte for each row of CGRAM, each cell, and one blanked cell for each slot.
 */
#define HD44780_MAX_REORDERED	(2 * (HD44780_CGRAM_SIZE + HD44780_DDRAM_CELLS + HD44780_GLYPHS))

enum {
	/* Only after a restart. */
	HD44780_STAGE_RESET_BUS,
	HD44780_STAGE_SYNC,
	HD44780_STAGE_INIT_FUNCTION,
	HD44780_STAGE_SETUP,
	HD44780_STAGE_INIT_OFF,
	HD44780_STAGE_INIT_CLEAR,
	HD44780_STAGE_INIT_ENTRY,
	/* In every pass. The display and cursor are switched off first, and on last. */
	HD44780_STAGE_HIDE,
	HD44780_STAGE_ROM,
	HD44780_STAGE_BACKLIGHT,
	HD44780_STAGE_FUNCTION,
	HD44780_STAGE_CONTRAST,
	HD44780_STAGE_CLEAR,
	HD44780_STAGE_RAM,
	HD44780_STAGE_SHIFT,
	HD44780_STAGE_CURSOR,
	HD44780_STAGE_SHOW,
	HD44780_STAGE_END,
};

static void hd44780_plan_step(struct hd44780_step *step, enum hd44780_step_kind kind, u8 byte,
			      enum hd44780_wait wait)
{
	step->kind = kind;
	step->byte = byte;
	step->wait = wait;
}

static void hd44780_plan_command(struct hd44780_step *step, u8 byte)
{
	hd44780_plan_step(step, HD44780_STEP_COMMAND, byte,
			  byte < HD44780_ENTRY ? HD44780_WAIT_CLEAR : HD44780_WAIT_COMMAND);
}

/* Return: whether one of the chip's command sequences has another step. */
static bool hd44780_plan_sequence(struct hd44780_planner *plan,
				  const struct hd44780_sequence *sequence, u8 function,
				  struct hd44780_step *step)
{
	while (plan->index < sequence->count) {
		const struct hd44780_init_command *order = &sequence->commands[plan->index++];
		enum hd44780_wait wait = order->wait;
		u8 argument;

		if (order->only_width && order->only_width != (plan->model.bus_8bit ? 8 : 4))
			continue;

		/* At a refresh the supply is stable already, so do not wait for it. */
		if (wait == HD44780_WAIT_SUPPLY && plan->restart == HD44780_RESTART_REFRESH)
			wait = HD44780_WAIT_COMMAND;

		argument = hd44780_model_argument(&plan->model, order->argument, function,
						  &plan->shown);
		hd44780_plan_step(step, order->kind, order->byte | argument, wait);
		return true;
	}

	return false;
}

static void hd44780_plan_function(struct hd44780_planner *plan, u8 function,
				  struct hd44780_step *step)
{
	struct hd44780_image *shown = &plan->shown;

	/* No datasheet says where the cells go when the number of lines changes. */
	if ((shown->function ^ function) & HD44780_FUNCTION_2LINES) {
		memset16(&shown->ram[HD44780_RAM_DDRAM], HD44780_ANY, HD44780_DDRAM_END);
		shown->shift = HD44780_ANY;
		shown->address = HD44780_ANY;
	}
	shown->function = function;
	function = hd44780_model_argument(&plan->model, HD44780_ARG_FUNCTION, function, shown);
	hd44780_plan_command(step, HD44780_FUNCTION | function);
}

static bool hd44780_plan_backlight(struct hd44780_planner *plan, const struct hd44780_image *wanted,
				   struct hd44780_step *step)
{
	if (!plan->model.has_backlight || plan->shown.levels.backlight == wanted->levels.backlight)
		return false;

	plan->shown.levels.backlight = wanted->levels.backlight;
	hd44780_plan_step(step, HD44780_STEP_BACKLIGHT, plan->shown.levels.backlight,
			  HD44780_WAIT_COMMAND);
	return true;
}

/* Take the value once, at the start, since the sequence sends it in two parts. */
static bool hd44780_plan_contrast(struct hd44780_planner *plan, const struct hd44780_image *wanted,
				  struct hd44780_step *step)
{
	if (!plan->index) {
		if (plan->shown.levels.contrast == wanted->levels.contrast)
			return false;
		plan->shown.levels.contrast = wanted->levels.contrast;
	}

	return hd44780_plan_sequence(plan, &plan->model.chip->contrast, plan->shown.function, step);
}

static bool hd44780_plan_control(struct hd44780_image *shown, u8 control,
				 struct hd44780_step *step)
{
	if (shown->control == control)
		return false;

	shown->control = control;
	hd44780_plan_command(step, HD44780_CONTROL | control);
	return true;
}

static void hd44780_plan_clear(struct hd44780_image *shown, struct hd44780_step *step)
{
	memset16(&shown->ram[HD44780_RAM_DDRAM], ' ', HD44780_DDRAM_END);
	shown->shift = 0;
	/* A clear should go to address 0, but a clone in Newhaven's modules stays where it was. */
	shown->address = HD44780_ANY;
	hd44780_plan_command(step, HD44780_CLEAR);
}

/* Return: the chip's address for @index, which is laid out as in an HD44780; or -ENOENT. */
static int hd44780_ddram_address(const struct hd44780_planner *plan, unsigned int index)
{
	unsigned int address = index - HD44780_RAM_DDRAM;

	if (!hd44780_model_remaps_ddram(&plan->model))
		return address;

	return hd44780_model_address(&plan->model, plan->shown.function, address);
}

static bool hd44780_plan_address(struct hd44780_planner *plan, unsigned int index,
				 struct hd44780_step *step)
{
	u8 command;

	if (plan->shown.address == index)
		return false;

	if (index < HD44780_RAM_DDRAM)
		command = HD44780_SET_CGRAM | index;
	else
		command = HD44780_SET_DDRAM | hd44780_ddram_address(plan, index);

	plan->shown.address = index;
	hd44780_plan_command(step, command);
	return true;
}

static inline bool hd44780_ram_has(const struct hd44780_planner *plan, unsigned int index)
{
	if (index < HD44780_RAM_DDRAM)
		return true;

	return hd44780_ddram_has(plan->shown.function, index - HD44780_RAM_DDRAM) &&
	       hd44780_ddram_address(plan, index) >= 0;
}

/* Return: the address counter after a write at @index, if the datasheets define it. */
static unsigned int hd44780_ram_after(const struct hd44780_planner *plan, unsigned int index)
{
	unsigned int next = index + 1;

	if (next < HD44780_RAM_DDRAM)
		return next;
	if (next > HD44780_RAM_DDRAM && hd44780_ram_has(plan, next) &&
	    hd44780_ddram_address(plan, next) == hd44780_ddram_address(plan, index) + 1)
		return next;
	if (next == HD44780_RAM_DDRAM + HD44780_LINE_CELLS &&
	    !hd44780_model_remaps_ddram(&plan->model))
		return HD44780_RAM_DDRAM + HD44780_SECOND_LINE;

	return HD44780_ANY;
}

/* Return: whether a clear is faster than writing spaces, and erases nothing that is to stay. */
static bool hd44780_clear_is_faster(const struct hd44780_planner *plan,
				    const struct hd44780_image *wanted)
{
	unsigned int i, blanks = 0;

	if (wanted->shift)
		return false;

	for (i = HD44780_RAM_DDRAM; i < HD44780_RAM_SIZE; i++) {
		u16 shown = plan->shown.ram[i];

		if (shown == ' ' || !hd44780_ram_has(plan, i))
			continue;
		if (shown == HD44780_ANY || shown == wanted->ram[i])
			return false;
		blanks += wanted->ram[i] == ' ';
	}

	return blanks > plan->model.clear_cost;
}

static bool hd44780_plan_ram(struct hd44780_planner *plan, const struct hd44780_image *wanted,
			     struct hd44780_step *step)
{
	struct hd44780_image *shown = &plan->shown;
	struct hd44780_write write;
	unsigned int i;

	for (i = plan->scan; i < HD44780_RAM_SIZE; i++) {
		if (wanted->ram[i] == shown->ram[i] || wanted->ram[i] == HD44780_ANY ||
		    !hd44780_ram_has(plan, i))
			continue;

		plan->scan = i;
		write = hd44780_reorder_first(shown, wanted, i);
		if (write.index != i && plan->reordered++ >= HD44780_MAX_REORDERED)
			write = (struct hd44780_write){ i, wanted->ram[i] };
		if (hd44780_plan_address(plan, write.index, step))
			return true;

		shown->ram[write.index] = write.byte;
		shown->address = hd44780_ram_after(plan, write.index);
		if (shown->ram[i] == wanted->ram[i])
			plan->scan++;
		hd44780_plan_step(step, HD44780_STEP_DATA, write.byte, HD44780_WAIT_DATA);
		return true;
	}

	plan->target_shift = wanted->shift;
	return false;
}

static bool hd44780_plan_shift(struct hd44780_planner *plan, struct hd44780_step *step)
{
	struct hd44780_image *shown = &plan->shown;
	unsigned int line, leftwards;
	bool right;

	if (shown->shift == HD44780_ANY) {
		shown->shift = 0;
		shown->address = plan->model.offset ? HD44780_ANY : HD44780_RAM_DDRAM;
		hd44780_plan_command(step, HD44780_HOME);
		return true;
	}

	line = hd44780_model_line_length(&plan->model, shown->function);
	leftwards = (plan->target_shift + line - shown->shift) % line;
	if (!leftwards)
		return false;

	right = leftwards > line / 2;
	shown->shift = (shown->shift + (right ? line - 1 : 1)) % line;
	hd44780_plan_command(step, HD44780_SHIFT | HD44780_SHIFT_DISPLAY |
			     (right ? HD44780_SHIFT_RIGHT : 0));
	return true;
}

/* Return: whether the current stage has a step. */
static bool hd44780_plan_stage(struct hd44780_planner *plan, const struct hd44780_image *wanted,
			       struct hd44780_step *step)
{
	struct hd44780_image *shown = &plan->shown;
	u8 function = hd44780_model_function(&plan->model, wanted->function);
	const struct hd44780_chip *chip = plan->model.chip;
	bool reset = plan->restart == HD44780_RESTART_RESET;

	switch (plan->stage) {
	case HD44780_STAGE_RESET_BUS:
		hd44780_plan_step(step, HD44780_STEP_RESET_BUS, 0,
				  plan->restart == HD44780_RESTART_REFRESH ?
				  HD44780_WAIT_SYNC : HD44780_WAIT_POWER);
		return true;
	case HD44780_STAGE_SYNC:
		return hd44780_plan_sequence(plan, &chip->sync, function, step);
	case HD44780_STAGE_INIT_FUNCTION:
		hd44780_plan_function(plan, function, step);
		return true;
	case HD44780_STAGE_SETUP:
		if (!plan->index) {
			shown->levels.contrast = wanted->levels.contrast;
			shown->rom = wanted->rom;
		}
		return hd44780_plan_sequence(plan, &chip->setup, shown->function, step);
	case HD44780_STAGE_INIT_OFF:
		return reset && hd44780_plan_control(shown, 0, step);
	case HD44780_STAGE_INIT_CLEAR:
		if (reset)
			hd44780_plan_clear(shown, step);
		return reset;
	case HD44780_STAGE_INIT_ENTRY:
		hd44780_plan_command(step, HD44780_ENTRY | HD44780_ENTRY_INCREMENT);
		return true;
	case HD44780_STAGE_HIDE:
		return shown->control != HD44780_ANY &&
		       hd44780_plan_control(shown, shown->control & wanted->control, step);
	case HD44780_STAGE_ROM:
		/* The chips that select their ROM by an instruction need a clear after it. */
		if (shown->rom != wanted->rom && hd44780_chip_uses(chip, HD44780_ARG_ROM))
			hd44780_planner_queue(plan, HD44780_RESTART_RESET);
		return false;
	case HD44780_STAGE_BACKLIGHT:
		return hd44780_plan_backlight(plan, wanted, step);
	case HD44780_STAGE_FUNCTION:
		if (shown->function == function)
			return false;
		hd44780_plan_function(plan, function, step);
		return true;
	case HD44780_STAGE_CONTRAST:
		return hd44780_plan_contrast(plan, wanted, step);
	case HD44780_STAGE_CLEAR:
		if (!hd44780_clear_is_faster(plan, wanted))
			return false;
		hd44780_plan_clear(shown, step);
		return true;
	case HD44780_STAGE_RAM:
		return hd44780_plan_ram(plan, wanted, step);
	case HD44780_STAGE_SHIFT:
		return hd44780_plan_shift(plan, step);
	case HD44780_STAGE_CURSOR:
		return wanted->address != HD44780_ANY && hd44780_ram_has(plan, wanted->address) &&
		       hd44780_plan_address(plan, wanted->address, step);
	default:
		return hd44780_plan_control(shown, wanted->control, step);
	}
}

/* Return: whether a stage can have several steps, and so is repeated until it has none. */
static bool hd44780_stage_repeats(unsigned int stage)
{
	return stage == HD44780_STAGE_SYNC || stage == HD44780_STAGE_SETUP ||
	       stage == HD44780_STAGE_CONTRAST || stage == HD44780_STAGE_RAM ||
	       stage == HD44780_STAGE_SHIFT;
}

/**
 * hd44780_planner_next() - produce the next step, and record it as sent
 * @plan: the planner
 * @wanted: the state to reach, which may change between calls
 * @step: receives the step
 *
 * Return: false if the controller is in the state @wanted already.
 */
bool hd44780_planner_next(struct hd44780_planner *plan, const struct hd44780_image *wanted,
			  struct hd44780_step *step)
{
	for (;;) {
		if (plan->queued && !plan->restart)
			hd44780_planner_restart(plan, plan->queued);

		if (plan->stage == HD44780_STAGE_END) {
			plan->passes++;
			plan->restart = HD44780_RESTART_NONE;
			plan->stage = HD44780_STAGE_HIDE;
			plan->scan = 0;
			plan->reordered = 0;
			if (!plan->has_steps)
				return false;
			plan->has_steps = false;
			continue;
		}

		if (hd44780_plan_stage(plan, wanted, step))
			break;
		plan->stage++;
		plan->index = 0;
	}

	step->may_poll = plan->stage > HD44780_STAGE_INIT_FUNCTION;
	step->display_off = !(plan->shown.control & (HD44780_ANY | HD44780_CONTROL_DISPLAY));
	step->pass = plan->passes;
	plan->has_steps = true;
	if (!hd44780_stage_repeats(plan->stage))
		plan->stage++;
	return true;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_planner_next);

/* Mark the controller's whole state as unknown, and restart at once. */
void hd44780_planner_restart(struct hd44780_planner *plan, enum hd44780_restart how)
{
	struct hd44780_image *shown = &plan->shown;

	memset16(shown->ram, HD44780_ANY, HD44780_RAM_SIZE);
	shown->function = HD44780_ANY;
	shown->control = HD44780_ANY;
	shown->shift = HD44780_ANY;
	shown->address = HD44780_ANY;
	shown->levels.backlight = HD44780_ANY;

	plan->restart = max(how, plan->queued);
	plan->queued = HD44780_RESTART_NONE;
	plan->stage = HD44780_STAGE_RESET_BUS;
	plan->index = 0;
	plan->scan = 0;
	plan->reordered = 0;
}

/* Restart, but only after a restart that is in progress has repainted the display. */
void hd44780_planner_queue(struct hd44780_planner *plan, enum hd44780_restart how)
{
	plan->queued = max(how, plan->queued);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_planner_queue);

/* Return: whether a restart is queued, or its repaint is not yet fully planned. */
bool hd44780_planner_restarting(const struct hd44780_planner *plan)
{
	return plan->restart || plan->queued;
}

/* The first steps will be a reset. */
void hd44780_planner_init(struct hd44780_planner *plan, const struct hd44780_model *model)
{
	memset(plan, 0, sizeof(*plan));
	plan->model = *model;
	plan->queued = HD44780_RESTART_RESET;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_planner_init);
