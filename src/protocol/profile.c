#include "orbitalfs/protocol/profile.h"

#include <errno.h>

#include "orbitalfs/protocol/command.h"

enum { FIRST_NEW_VERSION = 0x50 };

int profile_check_type(uint8_t type, const struct overrides *overrides, struct problem *problem)
{
	const struct model *named = overrides->model;
	const struct model *model = model_by_type(type);

	if (model_type_is_graphic(type))
		return problem_set(problem, -EMEDIUMTYPE,
				   "the %s (type 0x%02x) is a graphic module; "
				   "orbitalfs drives character modules, which --models lists",
				   model_name_of_type(type), type);
	if (!named && !model)
		return problem_set(problem, -EMEDIUMTYPE,
				   "module type 0x%02x is unknown; name the model with -o "
				   "model=NAME, from --models",
				   type);
	if (!named && !model->columns && !overrides->columns)
		return problem_set(problem, -EMEDIUMTYPE,
				   "the %s (type 0x%02x) comes in several sizes; give yours, as in "
				   "-o size=20x4",
				   model->name, type);
	if (named && model && !model_can_pass_for(model, named))
		return problem_set(
			problem, -EMEDIUMTYPE,
			"the module is a %s (type 0x%02x), which a %s's commands could harm; "
			"correct or drop model=",
			model->name, type, named->name);
	return 0;
}

/* Data of any other length than the two known ones says nothing, and the version decides. */
enum firmware profile_judge_firmware(uint8_t version, size_t data_length)
{
	const bool is_new = data_length == CUSTOMER_DATA_BYTES ||
			    (data_length != SERIAL_NUMBER_BYTES && version >= FIRST_NEW_VERSION);

	return is_new ? FIRMWARE_NEW : FIRMWARE_OLD;
}

static unsigned when(bool condition, unsigned features)
{
	return condition ? features : 0;
}

static unsigned model_features(const struct model *model, bool is_new, uint8_t version)
{
	const bool lcd = model->technology == LCD;
	const bool pled = model->technology == PLED;
	const uint8_t since = model->pwm_frequency_since;

	if (model->traits & TRAIT_GENERIC)
		return FEATURE_KEYPAD;
	if (model->traits & TRAIT_BACKPACK)
		return FEATURE_COMMANDS | FEATURE_GLYPHS | FEATURE_GPO_NUMBER | FEATURE_BACKLIGHT |
		       FEATURE_CONTRAST | FEATURE_COLOUR;

	return FEATURE_REPLIES | FEATURE_COMMANDS | FEATURE_GLYPHS | FEATURE_BARS |
	       when(!(model->traits & TRAIT_SIX_ROWS), FEATURE_STARTUP) |
	       when(model->traits & TRAIT_LIGHTS, FEATURE_COLOUR | FEATURE_KEYPAD_LIGHT) |
	       when(model->traits & TRAIT_WRAPS, FEATURE_WRAP) |
	       when(is_new || model->fans || model->traits & TRAIT_MAY_REMEMBER,
		    FEATURE_REMEMBER_OFF) |
	       when(model->keys, FEATURE_KEYPAD | FEATURE_KEY_MODES) |
	       when(model->keys == 25 && is_new, FEATURE_KEY_CODES) |
	       when(model->keys || is_new, FEATURE_GPO_NUMBER) |
	       when(model->fans, FEATURE_FANS | FEATURE_ONEWIRE | FEATURE_REMEMBER) |
	       when(since && (!version || version >= since), FEATURE_PWM_FREQUENCY) |
	       when(model->traits & TRAIT_ONEWIRE && (is_new || pled), FEATURE_ONEWIRE) |
	       when(model->technology == VFD, FEATURE_VFD_BRIGHTNESS) |
	       when(model->technology == VFD && (is_new || model->fans), FEATURE_VFD_ROM) |
	       when(lcd, FEATURE_CONTRAST) |
	       when(pled || (lcd && (is_new || model->fans)), FEATURE_BACKLIGHT) |
	       when(is_new, FEATURE_REMEMBER | FEATURE_NEW_COMMANDS) |
	       when(!is_new || lcd, FEATURE_UNDERLINE) | when(!is_new, FEATURE_SERIAL_NUMBER) |
	       when(!model->fans, FEATURE_BAUD) |
	       when(!(model->traits & TRAIT_USB), FEATURE_I2C_ADDRESS) |
	       when(model->traits & TRAIT_FLOW && !is_new, FEATURE_FLOW_CONTROL);
}

/* Two packets of a 1-Wire search overflow I2C's reply buffer, and old units reply to nothing. */
static unsigned i2c_features(unsigned features, bool is_new)
{
	features &= ~(unsigned)(FEATURE_KEY_MODES | FEATURE_FANS | FEATURE_ONEWIRE |
				FEATURE_SERIAL_NUMBER | FEATURE_BAUD | FEATURE_FLOW_CONTROL);
	if (!(features & FEATURE_COMMANDS))
		return features & ~(unsigned)FEATURE_KEYPAD;
	return features | when(is_new, FEATURE_I2C_REPLIES) |
	       when(features & FEATURE_KEYPAD, FEATURE_FIXED_KEY_MODE);
}

/* A unit that is never asked could be anything, so its rows may run in any order. */
static unsigned write_only_features(unsigned features)
{
	features &= ~(unsigned)(FEATURE_REPLIES | FEATURE_ONEWIRE | FEATURE_SERIAL_NUMBER |
				FEATURE_BAUD | FEATURE_I2C_REPLIES | FEATURE_WRAP);
	return features | when(features & FEATURE_KEY_MODES, FEATURE_FIXED_KEY_MODE);
}

static enum firmware choose_firmware(const struct model *model, const struct identity *identity,
				     const struct overrides *overrides)
{
	if (model->fans)
		return FIRMWARE_OLD;
	if (overrides->firmware)
		return overrides->firmware;
	return identity->firmware ? identity->firmware : model->firmware;
}

void profile_init(struct profile *profile, const struct identity *identity,
		  const struct overrides *overrides, bool on_i2c)
{
	const struct model *model =
		overrides->model ? overrides->model : model_by_type(identity->type);
	const enum firmware firmware = choose_firmware(model, identity, overrides);
	const bool is_new = firmware == FIRMWARE_NEW;

	*profile = (struct profile){
		.model = model,
		.firmware = firmware,
		.columns = overrides->columns ? overrides->columns : model->columns,
		.rows = overrides->rows ? overrides->rows : model->rows,
		.gpos = is_new ? model->new_gpos : model->old_gpos,
		.brightest_at_3 = overrides->brightest ? overrides->brightest == BRIGHTEST_AT_3
						       : model->traits & TRAIT_INVERTED && !is_new,
		.features = model_features(model, is_new, identity->version),
		.stores = STORES_REMEMBER | model->stores,
	};

	profile->features |=
		when(profile->gpos, FEATURE_GPOS) | when(overrides->glyphs, FEATURE_GLYPHS);
	if (on_i2c)
		profile->features = i2c_features(profile->features, is_new);
	if (overrides->write_only || identity->damaged) {
		profile->features = write_only_features(profile->features);
		profile->stores |= STORES_AS_BACKPACK;
	}

	if (profile_has(profile, FEATURE_VFD_BRIGHTNESS))
		profile->max_brightness = 3;
	else if (profile_has(profile, FEATURE_BACKLIGHT))
		profile->max_brightness = 255;
}

bool profile_has(const struct profile *profile, unsigned features)
{
	return (profile->features & features) == features;
}
