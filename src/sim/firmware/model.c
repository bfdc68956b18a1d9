#include "orbitalfs/sim/model.h"

#include <errno.h>

#include "clones/clone.h"
#include "orbitalfs/base/parse.h"

enum {
	VFD = SIM_HAS_VFD,
	LCD = SIM_HAS_LCD,
	PLED = SIM_HAS_PLED,
	LIGHTS = SIM_HAS_LIGHTS,
	MIDDLE = SIM_MAY_HAVE_REMEMBER,
	BRIDGE = SIM_HAS_ONEWIRE,
};

/* Name, type, columns, rows, keys, outputs, fans, usual firmware, traits of the hardware. */
static const struct sim_model models[] = {
	{"VK204-24-USB", 0x39, 20, 4, 24, 7, 4, SIM_OLD, VFD | BRIDGE},
	{"VK204-25", 0x0f, 20, 4, 25, 6, 0, SIM_NEW, VFD | BRIDGE},
	{"VK202-25", 0x0e, 20, 2, 25, 6, 0, SIM_OLD, VFD | MIDDLE},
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

	/* The rest of the vendor's list. Where no source gives keys or outputs, a sibling's stand
	   in. */
	{"LCD2021", 0x02, 20, 2, 0, 1, 0, SIM_OLD, LCD},
	{"OLED0821", 0x03, 8, 2, 0, 1, 0, SIM_NEW, PLED},
	{"OLED2041", 0x04, 20, 4, 0, 1, 0, SIM_NEW, PLED},
	{"LK404-55", 0x0a, 40, 4, 25, 6, 0, SIM_OLD, LCD},
	{"OK162-12", 0x10, 16, 2, 12, 6, 0, SIM_NEW, PLED},
	{"OK202-25", 0x11, 20, 2, 25, 6, 0, SIM_NEW, PLED},
	{"OK204-25", 0x12, 20, 4, 25, 6, 0, SIM_NEW, PLED},
	{"DevDevil-LK202-25", 0x17, 20, 2, 25, 6, 0, SIM_NEW, LCD},
	{"DevDevil-VK202-25", 0x18, 20, 2, 25, 6, 0, SIM_NEW, VFD},
	{"DevDevil-LK204-25", 0x19, 20, 4, 25, 6, 0, SIM_NEW, LCD},
	{"DevDevil-VK204-25", 0x1a, 20, 4, 25, 6, 0, SIM_NEW, VFD},
	{"VK246-25", 0x1b, 24, 6, 25, 6, 0, SIM_NEW, VFD},
	{"VK246-25-USB", 0x1c, 24, 6, 25, 6, 0, SIM_NEW, VFD},
	{"VK246-25-422", 0x1d, 24, 6, 25, 6, 0, SIM_NEW, VFD},
	{"LK204-7T-1U", 0x2b, 20, 4, 7, 6, 0, SIM_NEW, LCD | BRIDGE | LIGHTS},
	{"LK204-7T-1U-USB", 0x2c, 20, 4, 7, 6, 0, SIM_NEW, LCD | BRIDGE | LIGHTS},
	{"OK162-12-USB", 0x2d, 16, 2, 12, 6, 0, SIM_NEW, PLED},
	{"OK202-25-USB", 0x2e, 20, 2, 25, 6, 0, SIM_NEW, PLED},
	{"OK204-25-USB", 0x2f, 20, 4, 25, 6, 0, SIM_NEW, PLED},
	{"OK204-25-422", 0x30, 20, 4, 25, 6, 0, SIM_NEW, PLED},
	{"LK404-AT", 0x31, 40, 4, 0, 1, 0, SIM_OLD, LCD},
	{"LK162B-7T", 0x32, 16, 2, 7, 6, 0, SIM_NEW, LCD},
	{"LK402-12", 0x33, 40, 2, 12, 7, 0, SIM_OLD, LCD},
	{"LK204-25PC", 0x35, 20, 4, 25, 6, 0, SIM_OLD, LCD},
	{"PK162-12", 0x3a, 16, 2, 12, 7, 0, SIM_NEW, PLED | BRIDGE},
	{"VK162-12", 0x3b, 16, 2, 12, 7, 0, SIM_MIDDLE, VFD | MIDDLE},
	{"LK162-4T", 0x3c, 16, 2, 4, 3, 0, SIM_NEW, LCD},
	{"PK202-25", 0x3d, 20, 2, 25, 6, 0, SIM_MIDDLE, PLED | BRIDGE | MIDDLE},
	{"LK162-4T-USB", 0x3e, 16, 2, 4, 3, 0, SIM_NEW, LCD},
	{"LK162B-7T-USB", 0x3f, 16, 2, 7, 6, 0, SIM_NEW, LCD},
	{"LK162-12-USB", 0x40, 16, 2, 12, 7, 0, SIM_NEW, LCD},
	{"LK204A-7T-1U-422", 0x41, 20, 4, 7, 6, 0, SIM_NEW, LCD | LIGHTS},
	{"PK202-24-USB", 0x42, 20, 2, 24, 6, 3, SIM_OLD, PLED | BRIDGE},
	{"LK082-12", 0x48, 8, 2, 12, 1, 0, SIM_NEW, LCD},
	{"VK402-12", 0x49, 40, 2, 12, 7, 0, SIM_OLD, VFD},
	{"PK204-25", 0x4d, 20, 4, 25, 6, 0, SIM_NEW, PLED},
	{"MOS", 0x4f, 16, 2, 0, 1, 0, SIM_NEW, LCD},
	{"MOI", 0x50, 16, 2, 0, 1, 0, SIM_NEW, LCD},
	{"MOU", 0x51, 16, 2, 0, 1, 0, SIM_NEW, LCD},
	{"XBoard-S", 0x52, 16, 2, 0, 1, 0, SIM_NEW, LCD},
	{"XBoard-I", 0x53, 16, 2, 0, 1, 0, SIM_NEW, LCD},
	{"XBoard-U", 0x54, 16, 2, 0, 1, 0, SIM_NEW, LCD},
	{"LK202-25-USB", 0x55, 20, 2, 25, 6, 0, SIM_NEW, LCD},
	{"VK202-25-USB", 0x56, 20, 2, 25, 6, 0, SIM_NEW, VFD},
	{"LK204-25-422", 0x59, 20, 4, 25, 6, 0, SIM_NEW, LCD},
	{"VK204-25-422", 0x5a, 20, 4, 25, 6, 0, SIM_NEW, VFD},
	{"LK162-12-TC", 0x5b, 16, 2, 12, 7, 0, SIM_NEW, LCD},
	{"LK404B-25", 0x71, 40, 4, 25, 6, 0, SIM_NEW, LCD},
	{"LK404-25-USB", 0x74, 40, 4, 25, 6, 0, SIM_NEW, LCD},
	{"LK404-25-422", 0x75, 40, 4, 25, 6, 0, SIM_NEW, LCD},
	{"LK402-25-USB", 0x76, 40, 2, 25, 6, 0, SIM_NEW, LCD},
	{"LK402-25-422", 0x77, 40, 2, 25, 6, 0, SIM_NEW, LCD},

	/* Other people's firmware. */
	{"adafruit", 0, 16, 2, 0, 4, 0, SIM_OLD, LCD, &sim_adafruit},
	{"adafruit-ttl", 0, 16, 2, 0, 4, 0, SIM_OLD, LCD, &sim_adafruit_ttl},
	{"albal", 0x05, 20, 4, 0, 1, 0, SIM_OLD, LCD, &sim_albal},
	{"smartie", 0, 40, 4, 0, 0, 0, SIM_OLD, LCD, &sim_smartie},
	{"vfduino", 0, 20, 2, 6, 0, 0, SIM_OLD, VFD, &sim_vfduino},
	{"towipf", 0, 20, 4, 9, 0, 0, SIM_OLD, LCD, &sim_towipf},
};

static unsigned firmware_traits(const struct sim_model *model)
{
	const bool lcd = sim_model_has(model, LCD);
	const bool later = model->generation == SIM_NEW || model->fans;
	const unsigned dimmer = sim_model_has(model, PLED) || (lcd && later) ? SIM_HAS_DIMMER : 0;

	if (model->generation == SIM_NEW)
		return SIM_HAS_NEW_FIRMWARE | SIM_HAS_PORTS | SIM_HAS_REMEMBER | dimmer |
		       (sim_model_has(model, VFD) ? 0 : SIM_HAS_UNDERLINE);
	if (model->fans)
		return SIM_HAS_OLD_FIRMWARE | SIM_HAS_UNDERLINE | SIM_HAS_FANS | SIM_HAS_REMEMBER |
		       dimmer | (lcd ? SIM_HAS_FLOW_CONTROL : 0);
	return SIM_HAS_OLD_FIRMWARE | SIM_HAS_UNDERLINE | SIM_HAS_PORTS | SIM_HAS_FLOW_CONTROL |
	       dimmer | (model->generation == SIM_MIDDLE ? SIM_HAS_REMEMBER : 0);
}

static void fit_firmware(struct sim_model *model)
{
	model->traits |= firmware_traits(model) | (model->keys ? SIM_HAS_KEYPAD : 0);

	if (model->generation != SIM_NEW && !model->fans && !sim_model_has(model, PLED))
		model->traits &= ~SIM_HAS_ONEWIRE;

	if (model->generation == SIM_NEW || model->keys)
		model->traits |= SIM_HAS_NUMBERED_OUTPUTS;
	else
		model->outputs = 1;
}

int sim_model_find(struct span name, struct span firmware, struct sim_model *model,
		   struct problem *problem)
{
	static const char *const generations[] = {"old", "new", "earliest", "middle", NULL};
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
	if (firmware.length && models[index].clone)
		return problem_set(problem, -EINVAL, "%s has no generations", models[index].name);
	if ((generation == SIM_NEW || generation == SIM_MIDDLE) && models[index].fans)
		return problem_set(problem, -EINVAL, "the %s has only old firmware",
				   models[index].name);

	*model = models[index];
	model->generation = generation;
	if (!model->clone)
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
