#include "orbitalfs/protocol/profile.h"

static unsigned when(bool condition, unsigned features)
{
	return condition ? features : 0;
}

static unsigned model_features(const struct model *model, bool is_new, uint8_t version)
{
	const bool lcd = model->technology == LCD;
	const uint8_t since = model->pwm_frequency_since;

	return when(model->keys, FEATURE_KEYPAD | FEATURE_KEY_MODES) |
	       when(model->keys == 25 && is_new, FEATURE_KEY_CODES) |
	       when(model->keys || is_new, FEATURE_GPO_NUMBER) |
	       when(model->fans, FEATURE_FANS | FEATURE_ONEWIRE | FEATURE_REMEMBER) |
	       when(since && (!version || version >= since), FEATURE_PWM_FREQUENCY) |
	       when(model->traits & TRAIT_ONEWIRE && is_new, FEATURE_ONEWIRE) |
	       when(model->technology == VFD, FEATURE_VFD_BRIGHTNESS) |
	       when(model->technology == VFD && (is_new || model->fans), FEATURE_VFD_ROM) |
	       when(lcd, FEATURE_CONTRAST) | when(lcd && is_new, FEATURE_BACKLIGHT) |
	       when(is_new, FEATURE_REMEMBER | FEATURE_NEW_COMMANDS) |
	       when(!is_new, FEATURE_UNDERLINE | FEATURE_SERIAL_NUMBER) |
	       when(!model->fans, FEATURE_BAUD) |
	       when(!(model->traits & TRAIT_USB), FEATURE_I2C_ADDRESS) |
	       when(model->traits & TRAIT_FLOW && !is_new, FEATURE_FLOW_CONTROL);
}

/* Two packets of a 1-Wire search overflow I2C's reply buffer, and old units reply to nothing. */
static unsigned i2c_features(unsigned features, bool is_new)
{
	features &= ~(unsigned)(FEATURE_KEY_MODES | FEATURE_FANS | FEATURE_ONEWIRE |
				FEATURE_SERIAL_NUMBER | FEATURE_BAUD | FEATURE_FLOW_CONTROL);
	return features | when(is_new, FEATURE_I2C_REPLIES);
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
	};

	profile->features |= when(profile->gpos, FEATURE_GPOS);
	if (on_i2c)
		profile->features = i2c_features(profile->features, is_new);

	if (profile_has(profile, FEATURE_VFD_BRIGHTNESS))
		profile->max_brightness = 3;
	else if (profile_has(profile, FEATURE_BACKLIGHT))
		profile->max_brightness = 255;
}

bool profile_has(const struct profile *profile, unsigned features)
{
	return (profile->features & features) == features;
}
