#include "orbitalfs/sim/model.h"

#include <errno.h>

#include "orbitalfs/base/parse.h"

enum {
	VFD = SIM_HAS_VFD,
	LCD = SIM_HAS_LCD,
	BRIDGE = SIM_HAS_ONEWIRE,
};

/* Name, type, columns, rows, keys, outputs, fans, usual firmware, traits of the hardware. */
static const struct sim_model models[] = {
	{"VK204-24-USB", 0x39, 20, 4, 24, 7, 4, SIM_OLD, VFD | BRIDGE},
	{"VK204-25", 0x0f, 20, 4, 25, 6, 0, SIM_NEW, VFD | BRIDGE},
	{"VK202-25", 0x0e, 20, 2, 25, 6, 0, SIM_OLD, VFD},
	{"VFD2041", 0x0c, 20, 4, 0, 3, 0, SIM_NEW, VFD},
	{"VFD2021", 0x0b, 20, 2, 0, 1, 0, SIM_OLD, VFD},
	{"VFD4021", 0x0d, 40, 2, 0, 1, 0, SIM_OLD, VFD},
	{"VK202-24-USB", 0x37, 20, 2, 24, 6, 3, SIM_OLD, VFD | BRIDGE},
	{"VK204-25-USB", 0x58, 20, 4, 25, 6, 0, SIM_NEW, VFD | BRIDGE},
	{"LCD0821", 0x01, 8, 2, 0, 1, 0, SIM_OLD, LCD},
	{"LCD2041", 0x05, 20, 4, 0, 3, 0, SIM_NEW, LCD},
	{"LCD4021", 0x06, 40, 2, 0, 1, 0, SIM_OLD, LCD},
	{"LCD4041", 0x07, 40, 4, 0, 1, 0, SIM_OLD, LCD},
	{"LK162-12", 0x34, 16, 2, 12, 7, 0, SIM_NEW, LCD},
	{"LK202-25", 0x08, 20, 2, 25, 6, 0, SIM_NEW, LCD | BRIDGE},
	{"LK204-25", 0x09, 20, 4, 25, 6, 0, SIM_NEW, LCD | BRIDGE},
	{"LK402-25", 0x4b, 40, 2, 25, 6, 0, SIM_NEW, LCD},
	{"LK404-25", 0x73, 40, 4, 25, 6, 0, SIM_NEW, LCD},
	{"LK202-24-USB", 0x36, 20, 2, 24, 6, 3, SIM_OLD, LCD | BRIDGE},
	{"LK204-24-USB", 0x38, 20, 4, 24, 7, 4, SIM_OLD, LCD | BRIDGE},
	{"LK204-25-USB", 0x57, 20, 4, 25, 6, 0, SIM_NEW, LCD | BRIDGE},
};

static unsigned firmware_traits(const struct sim_model *model)
{
	const bool lcd = sim_model_has(model, LCD);

	if (model->generation == SIM_NEW)
		return SIM_HAS_NEW_FIRMWARE | SIM_HAS_PORTS | SIM_HAS_REMEMBER |
		       (lcd ? SIM_HAS_UNDERLINE : 0);
	if (model->fans)
		return SIM_HAS_OLD_FIRMWARE | SIM_HAS_UNDERLINE | SIM_HAS_FANS | SIM_HAS_REMEMBER |
		       (lcd ? SIM_HAS_FLOW_CONTROL : 0);
	return SIM_HAS_OLD_FIRMWARE | SIM_HAS_UNDERLINE | SIM_HAS_PORTS | SIM_HAS_FLOW_CONTROL;
}

static void fit_firmware(struct sim_model *model)
{
	model->traits |= firmware_traits(model) | (model->keys ? SIM_HAS_KEYPAD : 0);

	if (model->generation != SIM_NEW && !model->fans)
		model->traits &= ~SIM_HAS_ONEWIRE;

	if (model->generation == SIM_NEW || model->keys)
		model->traits |= SIM_HAS_NUMBERED_OUTPUTS;
	else
		model->outputs = 1;
}

int sim_model_find(struct span name, struct span firmware, struct sim_model *model,
		   struct problem *problem)
{
	static const char *const generations[] = {"old", "new", "earliest", NULL};
	size_t index = 0;

	while (index < ARRAY_LENGTH(models) && !span_is(name, models[index].name))
		index++;
	if (index == ARRAY_LENGTH(models))
		return problem_set(problem, -EINVAL,
				   "no model is called '%.*s'; --models lists them",
				   SPAN_QUOTE(name));

	int generation = models[index].generation;
	if (firmware.length && parse_choice(firmware, generations, &generation, problem))
		return -EINVAL;
	if (generation == SIM_NEW && models[index].fans)
		return problem_set(problem, -EINVAL, "the %s has only old firmware",
				   models[index].name);

	*model = models[index];
	model->generation = generation;
	fit_firmware(model);
	return 0;
}

const char *sim_model_name(size_t index)
{
	return index < ARRAY_LENGTH(models) ? models[index].name : NULL;
}

bool sim_model_has(const struct sim_model *model, unsigned traits)
{
	return (model->traits & traits) == traits;
}
