/* The sketch vfduino on an Arduino Uno: a 20x2 VFD, with a remote control for keys. */
#include "clone.h"

/* The answer is two bytes, of which the first is the type of an LK204-24-USB. */
static void say_type(struct sim *sim, const uint8_t *arguments)
{
	sim_reply(sim, (const uint8_t[]){0x38, 0x36}, 2);
}

static void print(struct sim *sim, uint8_t code)
{
	static const uint8_t changes[][2] = {
		{0x01, 0x14}, {0x02, 0x10}, {0x03, 0x11}, {0x5c, 0x8c}, {0x7e, 0x8e},
		{0x80, 0x24}, {0x95, 0xa5}, {0xa5, 0x5c}, {0xb0, 0x95}, {0xba, 0x94},
	};
	uint8_t shown = code;

	for (size_t i = 0; i < ARRAY_LENGTH(changes); i++)
		if (changes[i][0] == code)
			shown = changes[i][1];
	sim_clone_put(sim, shown);
}

static const struct sim_command commands[] = {
	{0x37, 0, 0, 0, say_type},
	{0x47, 0, 2, 0, sim_clone_move},
	{0x48, 0, 0, 0, sim_clone_home},
	{0x58, 0, 0, 0, sim_clone_clear},
	{0x4e, 0, 9, 0, sim_clone_define_glyph},
	{0x42, 0, 1, 0, sim_do_switch, SIM_BRIGHTNESS, 0},
	{0x46, 0, 0, 0, sim_do_switch, SIM_BRIGHTNESS, 3},
	/* clang-format off */
	SKIP(0x33, 1), SKIP(0x39, 1), SKIP(0x50, 1), SKIP(0x55, 1), SKIP(0x56, 1), SKIP(0x57, 1),
	SKIP(0x7e, 1), SKIP(0x91, 1), SKIP(0x98, 1), SKIP(0x99, 1), SKIP(0xa0, 1), SKIP(0xa4, 1),
	SKIP(0xc0, 1), SKIP(0x3d, 2), SKIP(0xc3, 2), SKIP(0x6f, 3), SKIP(0x7c, 4), SKIP(0xc2, 9),
	SKIP(0xc1, 10), SKIP(0xd5, 50), SKIP(0x40, 80),
	/* clang-format on */
	{0},
};

const struct sim_clone sim_vfduino = {
	.commands = commands,
	.print = print,
	.baud = 9600,
	.buffer = 63,
	.has_bootloader = true,
	.row_after = {1, 0},
};
