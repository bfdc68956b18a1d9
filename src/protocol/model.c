#include "orbitalfs/protocol/model.h"

#include <strings.h>

#include "orbitalfs/base/util.h"

#define OLD FIRMWARE_OLD
#define NEW FIRMWARE_NEW

/* clang-format off */
const struct model models[] = {
	/* name, type, columns, rows, glass, firmware, keys, GPOs (old, new), traits, fans */
	{"VK204-25",          0x0f, 20, 4, VFD,  NEW, 25, 6, 6, TRAIT_WRAPS | TRAIT_ONEWIRE},
	{"VK202-25",          0x0e, 20, 2, VFD,  OLD, 25, 6, 6,
	 TRAIT_MAY_REMEMBER | TRAIT_WRAPS | TRAIT_FLOW | TRAIT_INVERTED},
	{"VK204-24-USB",      0x39, 20, 4, VFD,  OLD, 24, 7, 7, TRAIT_WRAPS | TRAIT_USB, 4, 0x12},
	{"VFD2041",           0x0c, 20, 4, VFD,  NEW,  0, 1, 3, TRAIT_WRAPS},

	/* The rest of the vendor's list of 2021. */
	{"DevDevil-LK202-25", 0x17, 20, 2, LCD,  NEW, 25, 0, 0, TRAIT_UNSURE},
	{"DevDevil-LK204-25", 0x19, 20, 4, LCD,  NEW, 25, 0, 0, TRAIT_UNSURE},
	{"DevDevil-VK202-25", 0x18, 20, 2, VFD,  NEW, 25, 0, 0, TRAIT_UNSURE},
	{"DevDevil-VK204-25", 0x1a, 20, 4, VFD,  NEW, 25, 0, 0, TRAIT_UNSURE},
	{"LCD0821",           0x01,  8, 2, LCD,  OLD,  0, 1, 0},
	{"LCD2021",           0x02, 20, 2, LCD,  OLD,  0, 0, 0},
	{"LCD2041",           0x05, 20, 4, LCD,  OLD,  0, 1, 3, .stores = STORES_CONTRAST},
	{"LCD4021",           0x06, 40, 2, LCD,  OLD,  0, 1, 0},
	{"LCD4041",           0x07, 40, 4, LCD,  OLD,  0, 1, 0, TRAIT_FLOW},
	{"LK082-12",          0x48,  8, 2, LCD,  NEW, 12, 0, 0},
	{"LK162-12",          0x34, 16, 2, LCD,  OLD, 12, 7, 7, TRAIT_FLOW},
	{"LK162-12-TC",       0x5b, 16, 2, LCD,  NEW, 12, 0, 0},
	{"LK162-12-USB",      0x40, 16, 2, LCD,  NEW, 12, 7, 7, TRAIT_UNSURE | TRAIT_USB},
	{"LK162-4T",          0x3c, 16, 2, LCD,  NEW,  4, 0, 0, TRAIT_UNSURE},
	{"LK162-4T-USB",      0x3e, 16, 2, LCD,  NEW,  4, 0, 0, TRAIT_UNSURE | TRAIT_USB},
	{"LK162B-7T",         0x32, 16, 2, LCD,  NEW,  7, 0, 0, TRAIT_UNSURE},
	{"LK162B-7T-USB",     0x3f, 16, 2, LCD,  NEW,  7, 0, 0, TRAIT_UNSURE | TRAIT_USB},
	{"LK202-24-USB",      0x36, 20, 2, LCD,  OLD, 24, 6, 6,
	 TRAIT_WRAPS | TRAIT_TOUCHY_CURSOR | TRAIT_USB, 3},
	{"LK202-25",          0x08, 20, 2, LCD,  NEW, 25, 6, 6, TRAIT_WRAPS | TRAIT_FLOW},
	{"LK202-25-USB",      0x55, 20, 2, LCD,  NEW, 25, 6, 6, TRAIT_USB},
	{"LK204-24-USB",      0x38, 20, 4, LCD,  OLD, 24, 7, 7, TRAIT_FLOW | TRAIT_USB, 4, 0x11},
	{"LK204-25",          0x09, 20, 4, LCD,  NEW, 25, 6, 6, TRAIT_WRAPS | TRAIT_TOUCHY_CURSOR},
	{"LK204-25-422",      0x59, 20, 4, LCD,  NEW, 25, 6, 6, TRAIT_UNSURE | TRAIT_TOUCHY_CURSOR},
	{"LK204-25-USB",      0x57, 20, 4, LCD,  NEW, 25, 6, 6,
	 TRAIT_WRAPS | TRAIT_ONEWIRE | TRAIT_USB},
	{"LK204-25PC",        0x35, 20, 4, LCD,  OLD, 25, 0, 0},
	{"LK204-7T-1U",       0x2b, 20, 4, LCD,  NEW,  7, 6, 6,
	 TRAIT_LIGHTS | TRAIT_ONEWIRE | TRAIT_WRAPS},
	{"LK204-7T-1U-USB",   0x2c, 20, 4, LCD,  NEW,  7, 6, 6,
	 TRAIT_LIGHTS | TRAIT_ONEWIRE | TRAIT_WRAPS | TRAIT_USB},
	{"LK204A-7T-1U-422",  0x41, 20, 4, LCD,  NEW,  7, 6, 6, TRAIT_UNSURE | TRAIT_LIGHTS},
	{"LK402-12",          0x33, 40, 2, LCD,  OLD, 12, 0, 0},
	{"LK402-25",          0x4b, 40, 2, LCD,  NEW, 25, 6, 6},
	{"LK402-25-422",      0x77, 40, 2, LCD,  NEW, 25, 6, 6, TRAIT_UNSURE},
	{"LK402-25-USB",      0x76, 40, 2, LCD,  NEW, 25, 6, 6, TRAIT_UNSURE | TRAIT_USB},
	{"LK404-25",          0x73, 40, 4, LCD,  NEW, 25, 0, 0},
	{"LK404-25-422",      0x75, 40, 4, LCD,  NEW, 25, 0, 0, TRAIT_UNSURE},
	{"LK404-25-USB",      0x74, 40, 4, LCD,  NEW, 25, 0, 0, TRAIT_USB | TRAIT_UNSURE},
	{"LK404-55",          0x0a, 40, 4, LCD,  OLD, 55, 0, 0},
	{"LK404-AT",          0x31, 40, 4, LCD,  OLD,  0, 0, 0},
	{"LK404B-25",         0x71, 40, 4, LCD,  NEW, 25, 0, 0, TRAIT_UNSURE},
	{"MOI",               0x50,  0, 0, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS",               0x4f,  0, 0, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOU",               0x51,  0, 0, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE | TRAIT_USB},
	{"OK162-12",          0x10, 16, 2, PLED, NEW, 12, 0, 0, TRAIT_UNSURE},
	{"OK162-12-USB",      0x2d, 16, 2, PLED, NEW, 12, 0, 0, TRAIT_UNSURE | TRAIT_USB},
	{"OK202-25",          0x11, 20, 2, PLED, NEW, 25, 0, 0, TRAIT_UNSURE},
	{"OK202-25-USB",      0x2e, 20, 2, PLED, NEW, 25, 0, 0, TRAIT_UNSURE | TRAIT_USB},
	{"OK204-25",          0x12, 20, 4, PLED, NEW, 25, 0, 0, TRAIT_UNSURE},
	{"OK204-25-422",      0x30, 20, 4, PLED, NEW, 25, 0, 0, TRAIT_UNSURE},
	{"OK204-25-USB",      0x2f, 20, 4, PLED, NEW, 25, 0, 0, TRAIT_UNSURE | TRAIT_USB},
	{"OLED0821",          0x03,  8, 2, PLED, NEW,  0, 0, 0, TRAIT_UNSURE},
	{"OLED2041",          0x04, 20, 4, PLED, NEW,  0, 0, 0, TRAIT_UNSURE},
	{"PK162-12",          0x3a, 16, 2, PLED, OLD, 12, 0, 0, TRAIT_WRAPS | TRAIT_ONEWIRE},
	{"PK202-24-USB",      0x42, 20, 2, PLED, OLD, 24, 6, 6, TRAIT_USB, 3, 0x21},
	{"PK202-25",          0x3d, 20, 2, PLED, OLD, 25, 6, 6,
	 TRAIT_WRAPS | TRAIT_ONEWIRE | TRAIT_MAY_REMEMBER | TRAIT_FLOW},
	{"PK204-25",          0x4d, 20, 4, PLED, NEW, 25, 6, 6},
	{"VFD2021",           0x0b, 20, 2, VFD,  OLD,  0, 1, 1},
	{"VFD4021",           0x0d, 40, 2, VFD,  OLD,  0, 1, 1},
	{"VK162-12",          0x3b, 16, 2, VFD,  OLD, 12, 0, 0, TRAIT_MAY_REMEMBER},
	{"VK202-24-USB",      0x37, 20, 2, VFD,  OLD, 24, 6, 6, TRAIT_USB, 3},
	{"VK202-25-USB",      0x56, 20, 2, VFD,  NEW, 25, 6, 6, TRAIT_USB},
	{"VK204-25-422",      0x5a, 20, 4, VFD,  NEW, 25, 6, 6, TRAIT_UNSURE},
	{"VK204-25-USB",      0x58, 20, 4, VFD,  NEW, 25, 6, 6, TRAIT_WRAPS | TRAIT_USB},
	{"VK246-25",          0x1b, 24, 4, VFD,  NEW, 25, 0, 0, TRAIT_UNSURE | TRAIT_SIX_ROWS},
	{"VK246-25-422",      0x1d, 24, 4, VFD,  NEW, 25, 0, 0, TRAIT_UNSURE | TRAIT_SIX_ROWS},
	{"VK246-25-USB",      0x1c, 24, 4, VFD,  NEW, 25, 0, 0,
	 TRAIT_UNSURE | TRAIT_SIX_ROWS | TRAIT_USB},
	{"VK402-12",          0x49, 40, 2, VFD,  OLD, 12, 0, 0},
	{"XBoard-I",          0x53,  0, 0, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"XBoard-S",          0x52,  0, 0, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"XBoard-U",          0x54,  0, 0, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE | TRAIT_USB},

	/* From earlier lists. Where a type byte was given out again, the later model above wins. */
	{"LCD1641",           0x04, 16, 4, LCD,  OLD,  0, 1, 0, TRAIT_UNSURE},
	{"MOS-AL-082",        0x43,  8, 2, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AL-162A",       0x3e, 16, 2, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AL-202A",       0x3f, 20, 2, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AL-204",        0x44, 20, 4, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AL-402",        0x46, 40, 2, LCD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AP-162A",       0x3c, 16, 2, PLED, NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AP-202A",       0x41, 20, 2, PLED, NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AV-162A",       0x32, 16, 2, VFD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AV-202A",       0x40, 20, 2, VFD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AV-204",        0x45, 20, 4, VFD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"MOS-AV-402",        0x47, 40, 2, VFD,  NEW,  0, 0, 0, TRAIT_UNSURE},
	{"VFD1621",           0x32, 16, 2, VFD,  OLD,  0, 0, 0, TRAIT_UNSURE},
	{"VK402-25",          0x4c, 40, 2, VFD,  NEW, 25, 0, 0},
	{"VK404-25",          0x74, 40, 4, VFD,  NEW, 25, 0, 0, TRAIT_UNSURE},
	{"VK404-55",          0x4a, 40, 4, VFD,  OLD, 55, 0, 0},

	/* Other people's firmware, which has no type byte. Any character from generic is a key. */
	{"adafruit",          0x00, 16, 2, LCD,  OLD,  0, 4, 4,
	 TRAIT_BACKPACK, .stores = STORES_AS_BACKPACK},
	{"generic",           0x00,  0, 0, LCD,  OLD, 93, 0, 0, TRAIT_GENERIC},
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

const char *model_name_of_type(uint8_t type)
{
	static const struct {
		uint8_t type;
		const char *name;
	} names[] = {
		{0x13, "GLC24064"},           {0x14, "GLK12864-25"},
		{0x15, "GLK24064-25"},        {0x21, "GLK128128-25"},
		{0x22, "GLK12232-25"},        {0x24, "GLK12232-25-SM"},
		{0x25, "GLK24064-16-1U-USB"}, {0x26, "GLK24064-16-1U"},
		{0x27, "GLK19264-7T-1U-USB"}, {0x28, "GLK12232-16"},
		{0x29, "GLK12232-16-SM"},     {0x2a, "GLK19264-7T-1U"},
		{0x72, "GLK240128-25"},       {0x78, "GLT320240"},
		{0x79, "GLT480282"},          {0x7a, "GLT240128"},
	};
	const struct model *model = model_by_type(type);

	for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
		if (names[i].type == type)
			return names[i].name;
	return model ? model->name : "module";
}

/* The command that asks one dialect for a fan's speed writes the other's permanent memory. */
bool model_can_pass_for(const struct model *reported, const struct model *wanted)
{
	const bool keys_agree = reported->traits & TRAIT_UNSURE || !reported->keys == !wanted->keys;

	return keys_agree && !reported->fans == !wanted->fans;
}
