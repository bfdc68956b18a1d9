#include <errno.h>
#include <string.h>

#include "orbitalfs/protocol/command_table.h"
#include "orbitalfs/protocol/raw.h"
#include "unit.h"

#define EXPECT(command, expected) expect(command, expected, sizeof(expected) - 1)

static void expect(struct command command, const char *expected, size_t length)
{
	assert_int_equal(command.length, length);
	assert_memory_equal(command.bytes, expected, length);
}

static const struct profile *unit_with(const char *name, struct identity identity, bool on_i2c)
{
	static struct profile profile;

	profile_init(&profile, &identity, &(struct overrides){.model = model_by_name(name)},
		     on_i2c);
	return &profile;
}

static const struct profile *unit(const char *name)
{
	return unit_with(name, (struct identity){0}, false);
}

static void the_model_table_is_consistent(void **state)
{
	for (size_t i = 0; i < model_count; i++) {
		const struct model *model = &models[i];

		assert_ptr_equal(model_by_name(model->name), model);
		if (model->traits & (TRAIT_BACKPACK | TRAIT_GENERIC))
			continue;
		assert_true(model_by_type(model->type) == model || model->traits & TRAIT_UNSURE);
		assert_false(model_type_is_graphic(model->type));
		if (model->columns)
			assert_in_range(model->columns * model->rows, 16, COMMAND_LIMIT - 2);
		if (strstr(model->name, "-USB"))
			assert_true(model->traits & TRAIT_USB);
		assert_in_range(MAX(model->old_gpos, model->new_gpos), model->fans, MAX_GPOS);
		assert_in_range(model->fans, 0, MAX_FANS);
	}
	assert_string_equal(model_by_type(0x39)->name, "VK204-24-USB");
	assert_null(model_by_type(0));
}

static void every_setting_has_a_row_and_a_command_of_its_own(void **state)
{
	const struct profile *profile = unit("LK204-24-USB");

	for (int i = 0; i < SETTING_COUNT; i++) {
		assert_non_null(setting_name(i));

		const struct command command = setting_command(profile, i, 1);
		size_t length;

		assert_string_not_equal(
			command_meaning(profile, command.bytes, command.length, &length),
			"unknown command");
		for (int other = 0; other < i; other++) {
			const struct command others = setting_command(profile, other, 1);

			assert_memory_not_equal(command.bytes, others.bytes, 3);
			assert_true((setting_pin(i) && setting_pin(other)) ||
				    strcmp(setting_name(i), setting_name(other)) != 0);
		}
	}
}

static void firmware_and_link_narrow_the_model(void **state)
{
	const struct identity old = {.firmware = FIRMWARE_OLD};

	assert_int_equal(unit("vfd2041")->gpos, 3);
	assert_int_equal(unit_with("VFD2041", old, false)->gpos, 1);
	assert_int_equal(unit("LK204-25")->max_brightness, 255);
	assert_int_equal(unit_with("LK204-25", old, false)->max_brightness, 0);
	assert_true(profile_has(unit("VK204-25"), FEATURE_ONEWIRE));
	assert_false(
		profile_has(unit_with("VK204-25", (struct identity){0}, true), FEATURE_ONEWIRE));
	assert_false(
		profile_has(unit_with("VK204-24-USB", (struct identity){.version = 0x11}, false),
			    FEATURE_PWM_FREQUENCY));
}

static void units_have_the_features_that_their_owners_use(void **state)
{
	const struct identity new = {.firmware = FIRMWARE_NEW};

	assert_int_equal(unit("LK202-24-USB")->max_brightness, 255);
	assert_int_equal(unit("PK162-12")->max_brightness, 255);
	assert_int_equal(unit("OK204-25")->max_brightness, 255);
	assert_int_equal(unit("LK402-25")->gpos, 6);
	assert_int_equal(unit_with("LCD2041", new, false)->gpos, 3);
	assert_true(profile_has(unit("LK204-25-USB"), FEATURE_ONEWIRE | FEATURE_UNDERLINE));
	assert_true(profile_has(unit("PK202-25"), FEATURE_ONEWIRE));
	assert_true(profile_has(unit("LK204-7T-1U"),
				FEATURE_ONEWIRE | FEATURE_COLOUR | FEATURE_KEYPAD_LIGHT));
	assert_true(profile_has(unit("LK204-24-USB"), FEATURE_FLOW_CONTROL));
	assert_false(profile_has(unit("VK246-25"), FEATURE_STARTUP));
}

static int check_type(uint8_t type, const char *name)
{
	struct problem problem;

	return profile_check_type(type, &(struct overrides){model_by_name(name)}, &problem);
}

static void a_borrowed_name_is_refused_only_where_it_could_do_harm(void **state)
{
	assert_int_equal(check_type(0x3f, "LCD2041"), 0);
	assert_int_equal(check_type(0x4f, "LK204-25"), 0);
	assert_int_equal(check_type(0xee, "VK204-24-USB"), 0);
	assert_int_equal(check_type(0x3f, "LK202-24-USB"), -EMEDIUMTYPE);
	assert_int_equal(check_type(0x0f, "VFD2041"), -EMEDIUMTYPE);
	assert_int_equal(check_type(0x22, "LK204-25"), -EMEDIUMTYPE);
}

static void brightness_rises_on_every_model(void **state)
{
	EXPECT(setting_command(unit("VK204-25"), SETTING_BRIGHTNESS, 3), "\xfe\x59\x00");
	EXPECT(setting_command(unit("VK204-24-USB"), SETTING_BRIGHTNESS, 3), "\xfe\x59\x00");
	EXPECT(setting_command(unit("VK202-25"), SETTING_BRIGHTNESS, 3), "\xfe\x59\x03");
	EXPECT(setting_command(unit("LK204-25"), SETTING_BRIGHTNESS, 200), "\xfe\x99\xc8");
}

static void outputs_follow_the_dialect(void **state)
{
	const struct identity old = {.firmware = FIRMWARE_OLD};

	EXPECT(setting_command(unit("VFD2041"), SETTING_OUTPUT, 255), "\xfe\x57\x01");
	EXPECT(setting_command(unit_with("VFD2041", old, false), SETTING_OUTPUT, 255), "\xfe\x57");
	EXPECT(setting_command(unit("VK204-24-USB"), SETTING_OUTPUT + 1, 128), "\xfe\xc0\x02\x80");
	EXPECT(setting_command(unit("VK204-24-USB"), SETTING_OUTPUT + 6, 0), "\xfe\x56\x07");
}

static void each_model_saves_by_its_own_means(void **state)
{
	EXPECT(setting_save_command(unit("VK204-25"), SETTING_BRIGHTNESS, 0), "\xfe\x91\x03");
	EXPECT(setting_save_command(unit("VK204-24-USB"), SETTING_BRIGHTNESS, 0), "\xfe\x98\x03");
	EXPECT(setting_save_command(unit("LK204-25"), SETTING_CONTRAST, 9), "\xfe\x91\x09");
	EXPECT(setting_save_command(unit("VK204-25"), SETTING_OUTPUT, 255), "\xfe\xc3\x01\x01");
	EXPECT(setting_save_command(unit("VK204-24-USB"), SETTING_SCROLL, 1),
	       "\xfe\x93\x01\xfe\x51\xfe\x93\x00");
	assert_false(setting_can_be_saved(unit("VK202-25"), SETTING_BRIGHTNESS));
}

static void the_manuals_examples_come_out(void **state)
{
	static const uint8_t letter_h[] = {16, 16, 16, 16, 22, 25, 17, 17};

	EXPECT(command_define_glyph(1, letter_h), "\xfe\x4e\x01\x10\x10\x10\x10\x16\x19\x11\x11");
	EXPECT(command_store_baud(unit("VK204-25"), 13500), "\xfe\xa4\x93\x00");
	EXPECT(command_store_i2c_address(0x45), "\xfe\x33\x8a");
	EXPECT(command_lock(LOCK_SETTINGS | LOCK_COMMANDS, false), "\xfe\xca\xf5\xa0\x50");
	assert_int_equal(pwm_frequency_nearest(20), 6);
	assert_int_equal(pwm_frequency_nearest(25000), 15);
}

static void baud_codes_depend_on_the_firmware(void **state)
{
	EXPECT(command_store_baud(unit("VK202-25"), 9600), "\xfe\x39\x20");
	EXPECT(command_store_baud(unit("VK204-25"), 9600), "\xfe\x39\x67");
	EXPECT(command_store_baud(unit("VK204-25"), 1200), "\xfe\xa4\x82\x06");
	EXPECT(command_store_baud(unit("VK204-25"), 115200), "\xfe\xa4\x10\x00");
	assert_int_equal(command_store_baud(unit("VK202-25"), 38400).length, 0);
	assert_int_equal(command_store_baud(unit("VK204-25"), 300).length, 0);
	assert_int_equal(command_store_baud(unit("VK204-25"), 148000).length, 0);
}

static int parse(const char *name, const char *bytes, struct raw_command *command)
{
	struct problem problem;
	int error = raw_parse(unit(name), (const uint8_t *)bytes, strlen(bytes), command, &problem);

	return error ? error : (int)command->length;
}

static void raw_knows_which_dialect_it_reads(void **state)
{
	struct raw_command command;

	assert_int_equal(parse("VK204-25", "\xfe\xc0\x02\x80", &command), 3);
	assert_int_equal(command.effect, RAW_SEND);
	assert_int_equal(parse("VK204-24-USB", "\xfe\xc0\x02\x80", &command), 4);
	assert_int_equal(command.setting, SETTING_OUTPUT + 1);
	assert_int_equal(command.value, 128);
	assert_int_equal(parse("VK202-25", "\xfe\xc0\x02\x80", &command), -EINVAL);
	assert_int_equal(parse("VK204-25", "\xfe\x47\x01", &command), 0);
	assert_int_equal(parse("VK202-25", "\xfe\x47\x01\x03", &command), -ERANGE);
	assert_int_equal(parse("VK204-25", "\xfe\x40", &command), -EPERM);
	assert_int_equal(parse("VK204-25", "\xfe\x37", &command), -EPERM);
}

static bool is_nothing(const struct profile *profile, struct command sent)
{
	struct raw_command command;
	struct problem problem;

	return raw_parse(profile, sent.bytes, sent.length, &command, &problem) == 0 &&
	       command.length == sent.length && command.effect == RAW_NOTHING;
}

static void raw_takes_what_always_holds_as_nothing(void **state)
{
	const struct identity unknown = {0};

	for (size_t i = 0; i < model_count; i++) {
		const struct profile *profile = unit(models[i].name);

		assert_true(is_nothing(profile, COMMAND(0x41)));
		assert_true(is_nothing(profile, COMMAND(0x93, 0)));
		assert_true(is_nothing(profile, COMMAND(0xa0, 1)));
		assert_false(is_nothing(profile, COMMAND(0x4f)));
		assert_false(is_nothing(profile, COMMAND(0x93, 1)));
		assert_false(is_nothing(profile, COMMAND(0xa0, 0)));
	}
	assert_true(is_nothing(unit_with("VK204-25", unknown, true), COMMAND(0xa0, 0)));
	assert_false(is_nothing(unit_with("VK204-25", unknown, true), COMMAND(0xa0, 1)));
	assert_true(is_nothing(unit("VK204-25"), COMMAND(0x4b)));
	assert_true(is_nothing(unit("VK204-25"), COMMAND(0x3b)));
	assert_false(is_nothing(unit("VK202-25"), COMMAND(0x4b)));
	assert_false(is_nothing(unit("VK202-25"), COMMAND(0x3b)));
	assert_true(is_nothing(unit("VFD2041"), COMMAND(0x60)));
	assert_false(is_nothing(unit("VK204-25"), COMMAND(0x60)));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_model_table_is_consistent),
		cmocka_unit_test(every_setting_has_a_row_and_a_command_of_its_own),
		cmocka_unit_test(firmware_and_link_narrow_the_model),
		cmocka_unit_test(units_have_the_features_that_their_owners_use),
		cmocka_unit_test(a_borrowed_name_is_refused_only_where_it_could_do_harm),
		cmocka_unit_test(brightness_rises_on_every_model),
		cmocka_unit_test(outputs_follow_the_dialect),
		cmocka_unit_test(each_model_saves_by_its_own_means),
		cmocka_unit_test(the_manuals_examples_come_out),
		cmocka_unit_test(baud_codes_depend_on_the_firmware),
		cmocka_unit_test(raw_knows_which_dialect_it_reads),
		cmocka_unit_test(raw_takes_what_always_holds_as_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
