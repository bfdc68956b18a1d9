#include "lookalike.h"

#include <utf8proc.h>

#include "orbitalfs/base/util.h"

enum { NEGATING_STROKE = 0x0338 };

/* Pairs with a space after each: a character, then what stands for it. */
static const uint32_t homoglyphs[] =
	U"ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo νv κк ιı ΓГ ΠП ΦФ ∑Σ ∆Δ "
	U"АA ВB ЕE КK МM НH ОO РP СC ТT ХX ЅS ІI ЈJ аa еe оo рp сc уy хx ѕs іi јj ёë ЁË їï ЇÏ "
	U"ÐĐ ▎▏ ▌▋ ▉▊ ►▶ ◄◀ ∙· ⋅· ˚° "
	U"⏵▶ ⏴◀ ⏶▲ ⏷▼ ⏹■ ⏺● ☐□ ✔✓ ✘✗ ⭐★ ";

static const uint32_t fallbacks[] =
	/* Punctuation and signs */
	U"‘' ’' ‚, ‛' ′' ´' ʼ' “\" ”\" „\" ‟\" ″\" «< »> ‹< ›> ‐- ‒- –- —- ―- −- ¯- ⁄/ ∕/ ∗* "
	U"•· ●* ○o ■# □o ◦o ¡! ¦| ×x ≈~ ≠# ≤< ≥> ~- \\/ €E £L §S ©c ®R ¶P †+ ♪* ♫♪ ♥* ❤♥ ♡♥ "
	U"★* ☆* ✓v ✗x ☑✓ ☒✗ ↑^ ↓v ↵< ⇒→ ⇐← ➜→ ▲^ ▼v ▶> ◀< ℃C ℉F "
	U".. …. ‥. ‼! ²2 ³3 ⏩» ⏪« "
	U"°o ·. →> ←< ÷/ ¥Y ¢c "
	/* Lines and blocks */
	U"─- ━- ═= │| ┃| ║| █# ▀- ▔- ░: ▒# ▓█ ▖. ▗. ▘' ▝' ▙█ ▛█ ▜█ ▟█ ▚% ▞% "
	U"⚌= 🮂- "
	/* Latin */
	U"ÆA æa ØO øo ĐD đd ðd ÞP þp ĦH ħh ıi ŁL łl ŊN ŋn ŒO œo ẞß ßs ƏE əe ĿL ŀl ŉn "
	/* Greek */
	U"ΓG ΔD ΘO ΛL ΞX ΠP ΦF ΨY γy δd ζz ηn ιi κk λl ξx ςs τt υu φf χx ψy ωw "
	U"ΣE ΩO αa βb εe θo μu πn ρp σo "
	/* Cyrillic goes by looks, since these stand among Cyrillic letters. */
	U"Б6 Гr ДD Ж* З3 ИU ЛL Пn УY ФF ЦU Ч4 ШW ЩW Ъb ЫY Ьb Э3 ЮU ЯR ЄE ҐГ ЂD ЉЛ ЊH Ћh ЏU "
	U"б6 вB гr дg ж* з3 иu кk лl мM нH пn тT фf цu ч4 шw щw ъb ыy ьb э3 юu яR єe ґг ђh "
	U"љл њн ћh џu ";

static uint32_t find_pair(const uint32_t *pairs, uint32_t character)
{
	for (; *pairs; pairs += 3)
		if (pairs[0] == character)
			return pairs[1];
	return 0;
}

uint32_t char_homoglyph(uint32_t character)
{
	const uint32_t homoglyph = find_pair(homoglyphs, character);

	return homoglyph ? homoglyph : character;
}

/* Whether a letter or sign means the same without this part after it. */
static bool is_ornament(utf8proc_int32_t part)
{
	return part == '.' || part == ')' ||
	       (utf8proc_category(part) == UTF8PROC_CATEGORY_MN && part != NEGATING_STROKE);
}

/*
 * The character without its accents, circle or brackets. It stays as it is where a part would
 * mislead: "m" for a square metre, "1" for a half, "106" for ten to the sixth.
 */
static uint32_t without_ornaments(uint32_t character)
{
	const utf8proc_int32_t point = (utf8proc_int32_t)character;
	utf8proc_int32_t parts[4];
	const utf8proc_ssize_t count = utf8proc_decompose_char(
		point, parts, ARRAY_LENGTH(parts), UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);

	if (count < 1 || count > (utf8proc_ssize_t)ARRAY_LENGTH(parts))
		return character;

	const int base = count > 1 && parts[0] == '(';
	for (int i = base + 1; i < count; i++)
		if (!is_ornament(parts[i]))
			return character;

	const bool is_exponent =
		utf8proc_category(point) == UTF8PROC_CATEGORY_NO &&
		utf8proc_get_property(point)->decomp_type == UTF8PROC_DECOMP_TYPE_SUPER;
	return is_exponent ? character : (uint32_t)parts[base];
}

uint32_t char_ascii_fallback(uint32_t character)
{
	const uint32_t listed = find_pair(fallbacks, character);
	if (listed)
		return listed;

	const uint32_t component = without_ornaments(character);
	if (component != character && component != ' ')
		return component;
	if (char_homoglyph(character) != character)
		return char_homoglyph(character);

	const bool joins_lines = character >= U'┌' && character <= U'╰';
	return joins_lines ? '+' : '?';
}
