#include <errno.h>
#include <string.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/device/device.h"

#define LAST_TYPE "type"

enum {
	FIRST_NEW_VERSION = 0x50,
	SILENCES_OF_AN_OLD_UNIT = 2,
};

void identify_adopt(struct device *device, const struct identity *identity)
{
	profile_init(&device->profile, identity, &device->options.overrides,
		     device_is_on_i2c(device));
}

static int refuse_type(const struct device *device, uint8_t type, struct problem *problem)
{
	const struct model *named = device->options.overrides.model;
	const struct model *model = model_by_type(type);
	const char *graphic = model_graphic_name(type);
	const uint8_t known = device->identification.known.type;
	const char *name = model ? model->name : graphic ? graphic : "module";

	if (known && type != known)
		return problem_set(problem, -EMEDIUMTYPE,
				   "a %s (type 0x%02x) has taken the place of the %s; "
				   "put that back, or mount again",
				   name, type, device->profile.model->name);
	if (model_type_is_graphic(type) || (graphic && !named))
		return problem_set(problem, -EMEDIUMTYPE,
				   "the %s (type 0x%02x) is a graphic module; "
				   "orbitalfs drives character modules, which --models lists",
				   name, type);
	if (!named && (!model || model->traits & TRAIT_DISPUTED))
		return problem_set(problem, -EMEDIUMTYPE,
				   "module type 0x%02x is %s; name the model with -o model=NAME, "
				   "from --models",
				   type, model ? "shared by several models" : "unknown");
	if (named && model && !model_can_pass_for(model, named))
		return problem_set(problem, -EMEDIUMTYPE,
				   "the module is a %s, which a %s's commands could harm; "
				   "correct or drop model=",
				   name, named->name);
	return 0;
}

int identify_begin(struct device *device, uint8_t type, struct problem *problem)
{
	struct identification *identification = &device->identification;
	const int error = refuse_type(device, type, problem);

	if (error)
		return error;

	identification->heard = (struct identity){.type = type};
	identification->heard_before = (struct identity){0};
	identification->has_version = false;
	if (!identification->known.type) {
		identify_adopt(device, &identification->heard);
		keypad_load(device);
	}
	return 0;
}

static bool is_same(const struct identity *a, const struct identity *b)
{
	return a->type == b->type && a->version == b->version && a->firmware == b->firmware;
}

static void conclude(struct device *device)
{
	struct identification *identification = &device->identification;
	const struct model *named = device->options.overrides.model;
	const uint8_t type = identification->heard.type;

	/* Late answers to a probe can pass for these replies, so anything new is asked again. */
	if (!is_same(&identification->heard, &identification->known) &&
	    !is_same(&identification->heard, &identification->heard_before)) {
		identification->heard_before = identification->heard;
		identification->has_version = false;
		return;
	}

	if (named && named->type != type && !identification->known.type)
		log_warning("the module reports type 0x%02x; driving it as a %s all the same", type,
			    named->name);

	identification->known = identification->heard;
	identify_adopt(device, &identification->known);
	link_ready(device, false);
}

/* The earliest units answer neither question, so the fence alone is an answer too. */
static void handle_data(struct device *device, const struct reply *reply)
{
	struct identification *identification = &device->identification;
	const bool seems_new = identification->heard.version >= FIRST_NEW_VERSION;

	if (!reply)
		return;
	if (reply->length && reply->length != SERIAL_NUMBER_BYTES &&
	    reply->length != CUSTOMER_DATA_BYTES) {
		link_resync(device);
		return;
	}

	const bool is_new = reply->length ? reply->length == CUSTOMER_DATA_BYTES : seems_new;
	identification->heard.firmware = is_new ? FIRMWARE_NEW : FIRMWARE_OLD;
	identification->data_length = reply->length;
	memcpy(identification->data, reply->bytes, reply->length);
	conclude(device);
}

static void handle_version(struct device *device, const struct reply *reply)
{
	if (!reply)
		return;

	device->identification.heard.version = reply->length ? reply->bytes[0] : 0;
	device->identification.has_version = true;
}

static usec_t identify_due(const struct device *device)
{
	return device->link.state == LINK_IDENTIFYING ? 0 : NEVER;
}

static struct query ask_identity(struct device *device)
{
	const bool has_version = device->identification.has_version;

	return (struct query){
		.command = command_order(has_version ? ORDER_READ_DATA : ORDER_READ_VERSION),
		.reply_length = has_version ? CUSTOMER_DATA_BYTES : 1,
		.may_be_short = !device_is_on_i2c(device),
		.done = has_version ? handle_data : handle_version,
	};
}

const struct asker identify_asker = {identify_due, ask_identity};

/* Something that acknowledges its address and never answers is an old unit, whatever is usual. */
static bool is_old_on_i2c(const struct device *device)
{
	const struct overrides *overrides = &device->options.overrides;
	const struct identity *known = &device->identification.known;

	if (!device_is_on_i2c(device) || !overrides->model || known->type)
		return false;
	if (overrides->firmware)
		return overrides->firmware == FIRMWARE_OLD;
	return overrides->model->firmware == FIRMWARE_OLD || known->firmware == FIRMWARE_OLD ||
	       device->link.failures >= SILENCES_OF_AN_OLD_UNIT;
}

/* A locked module is known only from the state file, so it is asked first, in case it is not. */
static bool assume_locked(struct device *device)
{
	const int type = state_get_number(device->state, LAST_TYPE);
	const struct identity stored = {.type = (uint8_t)type, .firmware = FIRMWARE_NEW};

	if (!device->link.failures || type <= 0 ||
	    (!device->options.overrides.model && !model_by_type(stored.type)))
		return false;

	if (!device->identification.known.type && !device->display.screen)
		identify_adopt(device, &stored);
	if (!lock_may_silence(device))
		return false;

	if (!device->identification.known.type)
		device->identification.known = stored;
	return true;
}

bool identify_mute_module(struct device *device)
{
	struct identity *known = &device->identification.known;

	if (assume_locked(device))
		return true;
	if (!is_old_on_i2c(device))
		return false;

	known->firmware = FIRMWARE_OLD;
	identify_adopt(device, known);
	return true;
}

void identify_remember(struct device *device)
{
	state_set_number(device->state, LAST_TYPE, device->identification.known.type);
}
