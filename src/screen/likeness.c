#include "orbitalfs/screen/likeness.h"

#include <utf8proc.h>

#include "orbitalfs/base/util.h"
#include "orbitalfs/screen/shape.h"

/* Pairs with a space after each: a character, then what stands for it. */
static const uint32_t twins[] =
	U"ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo νv κк ιı ΓГ ΠП ΦФ ∑Σ ∆Δ "
	U"АA ВB ЕE КK МM НH ОO РP СC ТT ХX ЅS ІI ЈJ аa еe оo рp сc уy хx ѕs іi јj ёë ЁË їï ЇÏ "
	U"ÐĐ ▎▏ ▌▋ ▉▊ ►▶ ◄◀ ∙· ⋅· ˚° ";

static const uint32_t plainer[] =
	/* Punctuation and signs */
	U"‘' ’' ‚, ‛' ′' ´' ʼ' “\" ”\" „\" ‟\" ″\" «< »> ‹< ›> ‐- ‒- –- —- ―- −- ¯- ⁄/ ∕/ ∗* "
	U"•· ●* ○o ■# □o ◦o ¡! ¦| ×x ±+ ≈~ ≠# ≤< ≥> ~- \\/ €E £L §S ©c ®R ¶P †+ ♪* ♫♪ ♥* ❤♥ "
	U"★* ☆* ✓v ✔✓ ✗x ✘x ↑^ ↓v ↵< ⇒→ ⇐← ➜→ ▲^ ▼v ▶> ◀< ℃C ℉F "
	/* Lines and blocks */
	U"─- ━- ═= │| ┃| ║| █# ▀- ▔- ░: ▒# ▓█ ▖. ▗. ▘' ▝' ▙█ ▛█ ▜█ ▟█ ▚% ▞% "
	/* Latin */
	U"ÆA æa ØO øo ĐD đd ðd ÞP þp ĦH ħh ıi ŁL łl ŊN ŋn ŒO œo ẞß ƏE əe "
	/* Greek */
	U"ΓG ΔD ΘO ΛL ΞX ΠP ΦF ΨY γy δd ζz ηn ιi κk λl ξx ςs τt υu φf χx ψy ωw "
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

uint32_t likeness_twin(uint32_t character)
{
	const uint32_t twin = find_pair(twins, character);

	return twin ? twin : character;
}

/* A fraction is left alone: its first digit would pass for its value. */
static uint32_t first_component(uint32_t character)
{
	utf8proc_int32_t parts[4];
	const utf8proc_ssize_t count =
		utf8proc_decompose_char((utf8proc_int32_t)character, parts, ARRAY_LENGTH(parts),
					UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);

	if (count < 1 || count > (utf8proc_ssize_t)ARRAY_LENGTH(parts) ||
	    utf8proc_get_property((utf8proc_int32_t)character)->decomp_type ==
		    UTF8PROC_DECOMP_TYPE_FRACTION)
		return character;

	/* "(1)" and its kind. */
	return (uint32_t)parts[count > 1 && parts[0] == '('];
}

static uint32_t plainer_piece(uint32_t shape)
{
	switch (shape) {
	case SHAPE_TOP_STROKE:
		return '-';
	case SHAPE_BOTH_STROKES:
		return '=';
	case SHAPE_COLON_DOT:
		return U'·';
	case SHAPE_POINT:
		return '.';
	default:
		return U'█';
	}
}

uint32_t likeness_plainer(uint32_t character)
{
	if (character >= SHAPE_RIGHT_3)
		return plainer_piece(character);

	const uint32_t listed = find_pair(plainer, character);
	if (listed)
		return listed;

	const uint32_t component = first_component(character);
	if (component != character && component != ' ')
		return component;
	if (likeness_twin(character) != character)
		return likeness_twin(character);

	const bool joins_lines = character >= U'┌' && character <= U'╰';
	return joins_lines ? '+' : '?';
}
