/* Every command, and the traits that a module needs to have it. */
#include "core.h"

enum {
	ALL = 0,
	OLD = SIM_HAS_OLD_FIRMWARE,
	NEW = SIM_HAS_NEW_FIRMWARE,
	VFD = SIM_HAS_VFD,
	LCD = SIM_HAS_LCD,
	DIMMER = SIM_HAS_DIMMER,
	LIGHTS = SIM_HAS_LIGHTS,
	KEYPAD = SIM_HAS_KEYPAD,
	FANS = SIM_HAS_FANS,
	PORTS = SIM_HAS_PORTS,
	SETS_RATE = SIM_READDRESSES | SIM_SERIAL_ONLY,
};

/* Where two rows share an opcode, the first that fits the module counts. */
static const struct sim_command commands[] = {
	/* Text */
	{0x58, ALL, 0, SIM_DRAWS, sim_do_clear},
	{0x48, ALL, 0, 0, sim_do_home},
	{0x47, ALL, 2, SIM_MOVES_CURSOR, sim_do_move},
	{0x4c, ALL, 0, SIM_MOVES_CURSOR, sim_do_back},
	{0x4d, ALL, 0, SIM_MOVES_CURSOR, sim_do_forward},
	{0x43, ALL, 0, 0, sim_do_switch, SIM_WRAP, true},
	{0x44, ALL, 0, 0, sim_do_switch, SIM_WRAP, false},
	{0x51, ALL, 0, 0, sim_do_switch, SIM_SCROLL, true},
	{0x52, ALL, 0, 0, sim_do_switch, SIM_SCROLL, false},
	{0x53, ALL, 0, SIM_SHAPES_CURSOR, sim_do_switch, SIM_BLOCK, true},
	{0x54, ALL, 0, SIM_SHAPES_CURSOR, sim_do_switch, SIM_BLOCK, false},
	{0x4a, SIM_HAS_UNDERLINE, 0, SIM_SHAPES_CURSOR, sim_do_switch, SIM_UNDERLINE, true},
	{0x4b, SIM_HAS_UNDERLINE, 0, SIM_SHAPES_CURSOR, sim_do_switch, SIM_UNDERLINE, false},
	{0x40, ALL, SIM_SCREENFUL, 0, sim_do_save_startup},

	/* Glyphs, bars and numbers */
	{0x4e, ALL, 9, 0, sim_do_define_glyph},
	{0xc0, NEW, 1, 0, sim_do_load_bank},
	{0xc1, NEW, 10, 0, sim_do_save_glyph},
	{0xc2, NEW, 9, 0, sim_do_save_startup_glyph},
	{0xc2, FANS, 9, 0, sim_do_save_startup_glyph},
	{0x68, ALL, 0, 0, sim_do_load_set, .value = SIM_HORIZONTAL_BARS},
	{0x76, ALL, 0, 0, sim_do_load_set, .value = SIM_VERTICAL_BARS},
	{0x73, ALL, 0, 0, sim_do_load_set, .value = SIM_NARROW_BARS},
	{0x6d, NEW, 0, 0, sim_do_load_set, .value = SIM_MEDIUM_NUMBERS},
	{0x6e, NEW, 0, 0, sim_do_load_set, .value = SIM_LARGE_NUMBERS},
	{0x7c, ALL, 4, SIM_DRAWS, sim_do_horizontal_bar},
	{0x3d, ALL, 2, SIM_DRAWS, sim_do_vertical_bar},
	{0x6f, NEW, 3, SIM_DRAWS, sim_do_medium_number},
	{0x23, NEW, 2, SIM_DRAWS, sim_do_large_number},

	/* The display. `value` is the largest argument. */
	{0x42, ALL, 1, SIM_ADJUSTS, sim_do_display_on},
	{0x46, ALL, 0, SIM_ADJUSTS, sim_do_display_off},
	{0x59, VFD, 1, SIM_ADJUSTS, sim_do_set, SIM_BRIGHTNESS, 3},
	{0x91, VFD | NEW, 1, SIM_ADJUSTS, sim_do_set_and_save, SIM_BRIGHTNESS, 3},
	{0x98, VFD | FANS, 1, SIM_ADJUSTS, sim_do_set_and_save, SIM_BRIGHTNESS, 3},
	{0x99, DIMMER, 1, SIM_ADJUSTS, sim_do_set, SIM_BRIGHTNESS, 255},
	{0x98, DIMMER, 1, SIM_ADJUSTS, sim_do_set_and_save, SIM_BRIGHTNESS, 255},
	{0x50, LCD, 1, SIM_ADJUSTS, sim_do_set, SIM_CONTRAST, 255},
	{0x91, LCD | DIMMER, 1, SIM_ADJUSTS, sim_do_set_and_save, SIM_CONTRAST, 255},
	{0x82, LIGHTS, 3, SIM_ADJUSTS, sim_do_colour},
	{0x9b, LIGHTS, 0, SIM_ADJUSTS, sim_do_switch, SIM_KEYPAD_LIGHT, 0},
	{0x9c, LIGHTS, 1, SIM_ADJUSTS, sim_do_set, SIM_KEYPAD_LIGHT, 255},
	{0x9d, LIGHTS, 1, SIM_ADJUSTS, sim_do_set, SIM_AUTO_LIGHT, 255},

	/* Outputs and sensors */
	{0x56, SIM_HAS_NUMBERED_OUTPUTS, 1, SIM_ADJUSTS, sim_do_output, .value = 0},
	{0x57, SIM_HAS_NUMBERED_OUTPUTS, 1, SIM_ADJUSTS, sim_do_output, .value = 255},
	{0x56, ALL, 0, SIM_ADJUSTS, sim_do_switch, SIM_OUTPUT, 0},
	{0x57, ALL, 0, SIM_ADJUSTS, sim_do_switch, SIM_OUTPUT, 255},
	{0xc3, NEW, 2, 0, sim_do_save_output, .value = 1},
	{0xc3, FANS, 2, 0, sim_do_save_output, .value = 255},
	{0xc0, FANS, 2, SIM_ADJUSTS, sim_do_pwm},
	{0xc1, FANS, 1, 0, sim_do_read_fan},
	{0xc4, FANS, 1, SIM_ADJUSTS, sim_do_set, SIM_FREQUENCY, 15},
	{0xc5, FANS, 1, 0, sim_do_save, SIM_FREQUENCY, 15},
	{0xc8, SIM_HAS_ONEWIRE, SIM_ONEWIRE_REQUEST, 0, sim_do_onewire},

	/* The keypad */
	{0x41, KEYPAD, 0, 0, sim_do_switch, SIM_TRANSMIT, true},
	{0x4f, KEYPAD, 0, 0, sim_do_switch, SIM_TRANSMIT, false},
	{0x26, KEYPAD, 0, 0, sim_do_poll_key},
	{0x45, KEYPAD, 0, 0, sim_do_clear_keys},
	{0x55, KEYPAD, 1, 0, sim_do_set, SIM_DEBOUNCE, 255},
	{0x7e, KEYPAD, 1, 0, sim_do_repeat},
	{0x60, KEYPAD, 0, 0, sim_do_switch, SIM_REPEAT, SIM_REPEAT_OFF},
	{0xd5, KEYPAD | NEW, 2 * SIM_MAX_KEYS, 0, sim_do_save_key_codes},

	/* The link */
	{0x33, PORTS, 1, SIM_READDRESSES, sim_do_save_address},
	{0x39, PORTS | OLD, 1, SIM_READDRESSES, sim_do_save_old_baud},
	{0x39, NEW, 1, SETS_RATE, sim_do_save_new_baud},
	{0xa4, NEW, 2, SETS_RATE, sim_do_save_divisor},
	{0xa0, NEW, 1, 0, sim_do_route_replies},
	{0x3a, SIM_HAS_FLOW_CONTROL, 2, SIM_SERIAL_ONLY, sim_do_flow_on},
	{0x3b, SIM_HAS_FLOW_CONTROL, 0, SIM_SERIAL_ONLY, sim_do_flow_off},

	/* Identity and protection */
	{0x37, ALL, 0, 0, sim_do_read_type},
	{0x36, ALL, 0, 0, sim_do_read_version},
	{0x35, OLD, 0, 0, sim_do_read_serial_number},
	{0x34, OLD, 2, 0, sim_do_save_serial_number},
	{0x35, NEW, 0, 0, sim_do_read_customer_data},
	{0x34, NEW, SIM_CUSTOMER_BYTES, 0, sim_do_save_customer_data},
	{0x93, SIM_HAS_REMEMBER, 1, 0, sim_do_remember},
	{0xca, NEW, 3, SIM_UNLOCKS, sim_do_lock},
	{0xcb, NEW, 3, SIM_UNLOCKS, sim_do_save_lock},
};

const struct sim_command *sim_command_find(const struct sim_model *model, uint8_t opcode)
{
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++)
		if (commands[i].opcode == opcode && sim_model_has(model, commands[i].traits))
			return &commands[i];
	return NULL;
}
