#include "rom.h"

#include "shape.h"

enum {
	FIRST_KANA_CODE = 0xa1,
	LAST_KANA_CODE = 0xdf,
	FIRST_KANA = 0xff61,
	LAST_KANA = 0xff9f,
};

/* Whatever is not ASCII or katakana. Of two entries for a code or a character, the first wins. */
/* clang-format off */
static const struct entry {
	uint8_t code;
	uint32_t character;
} entries[] = {
	{0x10, U'▏'}, {0x11, U'▍'}, {0x12, U'▋'}, {0x13, U'▊'}, {0x14, U'█'},
	{0x15, SHAPE_RIGHT_4}, {0x16, SHAPE_RIGHT_3}, {0x17, U'▐'}, {0x18, U'▕'},
	{0x19, U'♪'}, {0x1a, U'℃'}, {0x1b, U'℉'},
	{0x1c, U'▼'}, {0x1d, U'▶'}, {0x1e, U'◀'}, {0x1f, U'▲'},
	{0x5c, U'¥'}, {0x7e, U'→'}, {0x7f, U'←'},
	{0xa5, U'·'}, {0xdf, U'°'},
	{0xe0, U'α'}, {0xe1, U'ä'}, {0xe2, U'ß'}, {0xe2, U'β'}, {0xe3, U'ε'}, {0xe4, U'µ'},
	{0xe4, U'μ'}, {0xe5, U'σ'}, {0xe6, U'ρ'}, {0xe8, U'√'}, {0xeb, U'ˣ'}, {0xec, U'¢'},
	{0xee, U'ñ'}, {0xef, U'ö'}, {0xf2, U'θ'}, {0xf3, U'∞'}, {0xf4, U'Ω'}, {0xf5, U'ü'},
	{0xf6, U'Σ'}, {0xf7, U'π'}, {0xfa, U'千'}, {0xfb, U'万'}, {0xfc, U'円'}, {0xfd, U'÷'},
	{0x80, U'Ä'}, {0x82, U'Å'}, {0x83, U'á'}, {0x84, U'å'}, {0x86, U'Ö'}, {0x87, U'ö'},
	{0x88, U'Ø'}, {0x89, U'ø'}, {0x8a, U'Ü'}, {0x8b, U'ü'}, {0x8c, U'\\'}, {0x8d, U'≠'},
	{0x8e, U'~'}, {0x8f, U'§'}, {0x90, U'Æ'}, {0x91, U'æ'}, {0x92, U'£'}, {0x94, U'●'},
	{0x95, U'○'}, {0x96, U'■'}, {0x97, U'□'}, {0x98, U'¦'}, {0x99, U'Ç'}, {0x9b, U'≤'},
	{0x9c, U'≥'}, {0x9d, U'↵'}, {0x9e, U'↑'}, {0x9f, U'↓'},
};
/* clang-format on */

/* For the codes that are not ASCII. */
static bool is_reliable(enum rom rom, uint8_t code)
{
	if (rom == ROM_ASCII)
		return false;
	return rom == ROM_VFD || (code >= 0x20 && code < 0x80) || code >= 0xa0;
}

static bool is_ascii_in_rom(uint32_t character)
{
	return character >= ' ' && character < '~' && character != '\\';
}

int rom_code(enum rom rom, uint32_t character)
{
	if (is_ascii_in_rom(character))
		return (int)character;
	if (character >= FIRST_KANA && character <= LAST_KANA && rom != ROM_ASCII)
		return (int)character - FIRST_KANA + FIRST_KANA_CODE;

	for (size_t i = 0; i < ARRAY_LENGTH(entries); i++)
		if (entries[i].character == character && is_reliable(rom, entries[i].code))
			return entries[i].code;
	return NO_CODE;
}

uint32_t rom_character(enum rom rom, uint8_t code)
{
	if (is_ascii_in_rom(code))
		return code;

	for (size_t i = 0; i < ARRAY_LENGTH(entries); i++)
		if (entries[i].code == code && is_reliable(rom, code))
			return entries[i].character;

	if (code >= FIRST_KANA_CODE && code <= LAST_KANA_CODE && rom != ROM_ASCII)
		return code - FIRST_KANA_CODE + FIRST_KANA;
	return 0;
}

uint32_t rom_kana(uint32_t character)
{
	/* In the order of the ROM, from FIRST_KANA. */
	static const uint32_t full_width[] =
		U"。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソ"
		U"タチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";

	if (character >= FIRST_KANA && character <= LAST_KANA)
		return character;
	if (character >= U'ぁ' && character <= U'ゖ')
		character += U'ァ' - U'ぁ';

	for (uint32_t i = 0; character >= U'、' && full_width[i]; i++)
		if (full_width[i] == character)
			return FIRST_KANA + i;
	return 0;
}
