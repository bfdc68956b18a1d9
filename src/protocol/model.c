#include "orbitalfs/protocol/model.h"

#include <strings.h>

#include "orbitalfs/base/util.h"

#define OLD FIRMWARE_OLD
#define NEW FIRMWARE_NEW

/* clang-format off */
const struct model models[] = {
	/* name            type  cols rows kind firmware keys GPOs (old, new), traits, fans */
	{"VK204-25",        0x0f, 20, 4, VFD,  NEW, 25, 6, 6, TRAIT_WRAPS | TRAIT_ONEWIRE},
	{"VK202-25",        0x0e, 20, 2, VFD,  OLD, 25, 6, 6, TRAIT_MAY_REMEMBER | TRAIT_WRAPS | TRAIT_FLOW | TRAIT_INVERTED},
	{"VK204-24-USB",    0x39, 20, 4, VFD,  OLD, 24, 7, 7, TRAIT_WRAPS | TRAIT_USB, 4, 0x12},
	{"VFD2041",         0x0c, 20, 4, VFD,  NEW,  0, 1, 3, TRAIT_WRAPS},

	{"LCD0821",         0x01,  8, 2, LCD,  OLD,  0, 1, 0},
	{"LCD1641",         0x04, 16, 4, LCD,  OLD,  0, 1, 0, TRAIT_DISPUTED},
	{"LCD2021",         0x02, 20, 2, LCD,  OLD,  0, 0, 0},
	{"LCD2041",         0x05, 20, 4, LCD,  OLD,  0, 1, 0, .stores = STORES_CONTRAST},
	{"LCD4021",         0x06, 40, 2, LCD,  OLD,  0, 1, 0},
	{"LCD4041",         0x07, 40, 4, LCD,  OLD,  0, 1, 0, TRAIT_FLOW},
	{"LK082-12",        0x48,  8, 2, LCD,  NEW, 12, 0, 0},
	{"LK162-12",        0x34, 16, 2, LCD,  OLD, 12, 7, 7, TRAIT_FLOW},
	{"LK162-12-TC",     0x5b, 16, 2, LCD,  NEW, 12, 0, 0},
	{"LK162B-7T",       0x32, 16, 2, LCD,  NEW,  7, 0, 0, TRAIT_DISPUTED},
	{"LK202-24-USB",    0x36, 20, 2, LCD,  OLD, 24, 6, 6, TRAIT_TOUCHY_CURSOR | TRAIT_USB, 3},
	{"LK202-25",        0x08, 20, 2, LCD,  NEW, 25, 6, 6, TRAIT_FLOW},
	{"LK202-25-USB",    0x55, 20, 2, LCD,  NEW, 25, 6, 6, TRAIT_USB},
	{"LK204-24-USB",    0x38, 20, 4, LCD,  OLD, 24, 7, 7, TRAIT_USB, 4, 0x11},
	{"LK204-25",        0x09, 20, 4, LCD,  NEW, 25, 6, 6, TRAIT_TOUCHY_CURSOR},
	{"LK204-25-USB",    0x57, 20, 4, LCD,  NEW, 25, 6, 6, TRAIT_USB},
	{"LK204-25PC",      0x35, 20, 4, LCD,  OLD, 25, 0, 0},
	{"LK204-7T-1U",     0x2b, 20, 4, LCD,  NEW,  7, 6, 6, TRAIT_WRAPS},
	{"LK204-7T-1U-USB", 0x2c, 20, 4, LCD,  NEW,  7, 6, 6, TRAIT_WRAPS | TRAIT_USB},
	{"LK402-12",        0x33, 40, 2, LCD,  OLD, 12, 0, 0},
	{"LK402-25",        0x4b, 40, 2, LCD,  NEW, 25, 0, 0},
	{"LK404-25",        0x73, 40, 4, LCD,  NEW, 25, 0, 0},
	{"LK404-25-USB",    0x74, 40, 4, LCD,  NEW, 25, 0, 0, TRAIT_USB | TRAIT_DISPUTED},
	{"LK404-55",        0x0a, 40, 4, LCD,  OLD, 55, 0, 0},
	{"LK404-AT",        0x31, 40, 4, LCD,  OLD,  0, 0, 0},
	{"OLED0821",        0x03,  8, 2, PLED, NEW,  0, 0, 0, TRAIT_DISPUTED},
	{"OLED2041",        0x04, 20, 4, PLED, NEW,  0, 0, 0, TRAIT_DISPUTED},
	{"PK162-12",        0x3a, 16, 2, PLED, OLD, 12, 0, 0},
	{"PK202-24-USB",    0x42, 20, 2, PLED, OLD, 24, 6, 6, TRAIT_USB, 3, 0x21},
	{"PK202-25",        0x3d, 20, 2, PLED, OLD, 25, 6, 6, TRAIT_MAY_REMEMBER | TRAIT_FLOW},
	{"PK204-25",        0x4d, 20, 4, PLED, NEW, 25, 6, 6},
	{"VFD1621",         0x32, 16, 2, VFD,  OLD,  0, 0, 0, TRAIT_DISPUTED},
	{"VFD2021",         0x0b, 20, 2, VFD,  OLD,  0, 1, 1},
	{"VFD4021",         0x0d, 40, 2, VFD,  OLD,  0, 1, 1},
	{"VK162-12",        0x3b, 16, 2, VFD,  OLD, 12, 0, 0, TRAIT_MAY_REMEMBER},
	{"VK202-24-USB",    0x37, 20, 2, VFD,  OLD, 24, 6, 6, TRAIT_USB, 3},
	{"VK202-25-USB",    0x56, 20, 2, VFD,  NEW, 25, 6, 6, TRAIT_USB},
	{"VK204-25-USB",    0x58, 20, 4, VFD,  NEW, 25, 6, 6, TRAIT_USB},
	{"VK402-12",        0x49, 40, 2, VFD,  OLD, 12, 0, 0},
	{"VK402-25",        0x4c, 40, 2, VFD,  NEW, 25, 0, 0},
	{"VK404-25",        0x74, 40, 4, VFD,  NEW, 25, 0, 0, TRAIT_DISPUTED},
	{"VK404-55",        0x4a, 40, 4, VFD,  OLD, 55, 0, 0},

	/* Other people's firmware, which has no type byte. Any character from generic is a key. */
	{"adafruit",        0x00, 16, 2, LCD,  OLD,  0, 4, 4, TRAIT_BACKPACK, .stores = STORES_AS_BACKPACK},
	{"generic",         0x00,  0, 0, LCD,  OLD, 93, 0, 0, TRAIT_GENERIC},
};
/* clang-format on */

const size_t model_count = ARRAY_LENGTH(models);

const struct model *model_by_name(const char *name)
{
	for (size_t i = 0; i < model_count; i++)
		if (strcasecmp(models[i].name, name) == 0)
			return &models[i];
	return NULL;
}

const struct model *model_by_type(uint8_t type)
{
	for (size_t i = 0; i < model_count; i++)
		if (type && models[i].type == type)
			return &models[i];
	return NULL;
}

bool model_type_is_graphic(uint8_t type)
{
	static const uint8_t ranges[][2] = {
		{0x13, 0x15}, {0x1e, 0x2a}, {0x5d, 0x62}, {0x68, 0x70}, {0x72, 0x72}, {0x78, 0x81},
	};

	for (size_t i = 0; i < ARRAY_LENGTH(ranges); i++)
		if (type >= ranges[i][0] && type <= ranges[i][1])
			return true;
	return false;
}

/* 10 to 12 were later given to character modules, so they are not refused outright. */
const char *model_graphic_name(uint8_t type)
{
	static const struct {
		uint8_t type;
		const char *name;
	} names[] = {
		{0x10, "GLC12232"},       {0x11, "GLC12864"},
		{0x12, "GLC128128"},      {0x13, "GLC24064"},
		{0x14, "GLK12864-25"},    {0x15, "GLK24064-25"},
		{0x21, "GLK128128-25"},   {0x22, "GLK12232-25"},
		{0x24, "GLK12232-25-SM"}, {0x25, "GLK24064-16-1U-USB"},
		{0x26, "GLK24064-16-1U"}, {0x27, "GLK19264-7T-1U-USB"},
		{0x28, "GLK12232-16"},    {0x29, "GLK12232-16-SM"},
		{0x2a, "GLK19264-7T-1U"}, {0x72, "GLK240128-25"},
		{0x78, "GLT320240"},      {0x79, "GLT480282"},
		{0x7a, "GLT240128"},
	};

	for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
		if (names[i].type == type)
			return names[i].name;
	return NULL;
}

/* The command that asks one dialect for a fan's speed writes the other's permanent memory. */
bool model_can_pass_for(const struct model *reported, const struct model *wanted)
{
	if (reported->traits & TRAIT_DISPUTED)
		return true;
	return !reported->fans == !wanted->fans && !reported->keys == !wanted->keys;
}
