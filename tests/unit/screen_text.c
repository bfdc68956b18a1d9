#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "../../src/screen/shape.h"
#include "orbitalfs/screen/startup.h"
#include "orbitalfs/screen/text.h"
#include "screen_rig.h"

static const char *shown(const char *text)
{
	set_row(rig.root, 0, text);
	return picture();
}

static void assert_codes(const char *text, const char *codes)
{
	shown(text);
	assert_memory_equal(rig.frame.codes, codes, strlen(codes));
	assert_int_equal(slots_in_use(), 0);
}

static void a_long_row_is_clipped_and_kept_whole(void **state)
{
	set_row(rig.root, 1, "below");
	assert_string_equal(shown("abcdefghijklmnopqrstuvwxy"), "abcdefghijklmnopqrst\nbelow");
	assert_true(span_is(page_row(rig.root, 0), "abcdefghijklmnopqrstuvwxy"));
	assert_int_equal(rig.deadline, NEVER);
}

static void each_character_takes_one_cell(void **state)
{
	assert_string_equal(shown("21°C ş þX"), "21°C ş þX");
	assert_memory_equal(rig.frame.codes, "21\xdf\x43 \x07 \x06X ", 10);
}

static void each_grapheme_takes_one_cell(void **state)
{
	assert_string_equal(shown("e\u0301a\u0308\u212b|"), "éäÅ|");
	assert_string_equal(shown("e\u0323\u0302q\u0301|"), "ệq|");
	assert_string_equal(shown("👨\u200d👩\u200d👧|👍🏽|🇵🇱🇩🇪|"),
			    "?|?|??|");
	assert_string_equal(shown("❤\ufe0f|1\ufe0f\u20e3|\u1112\u1161\u11ab|"), "♥|1|?|");
}

static void escapes_and_controls_vanish(void **state)
{
	assert_string_equal(shown("\033[1;31mred\033(B\033[m\033[?25l!"), "red!");
	assert_string_equal(shown("\033]0;title\aa\033]8;;http://b\033\\b\033]8;;\033\\"), "ab");
	assert_string_equal(shown("a\b\v\x1f\x7f\xc2\x85\u200b\u00ad\ufeffz\033"), "az");
	assert_string_equal(shown("\u0301e\033[0m\u0301\033[3"), "é");
}

static void tabs_stop_every_eight_cells(void **state)
{
	assert_string_equal(shown("é\033[m\tb\tc\td"), "é       b       c");
}

static void invalid_bytes_are_only_text(void **state)
{
	assert_codes("\xfe\x58\xc3", "?X? ");
}

static void the_rom_comes_first(void **state)
{
	assert_codes("\\~¥→äßµΩｱ█▎", "\x8c\x8e\x5c\x7e\xe1\xe2\xe4\xf4\xb1\x14\x10");
	assert_codes("САХАР ΚΑΤΩ", "CAXAP KAT\xf4");
	assert_string_equal(picture(), "САХАР ΚΑΤΩ");
}

static void a_basic_rom_has_the_rest_drawn(void **state)
{
	rig_restart(20, 2, ROM_BASIC);
	assert_string_equal(shown("\\~█Äü"), "\\~█Äü");
	assert_memory_equal(rig.frame.codes, "\7\6\5\4\xf5", 5);
}

static void the_rest_gets_the_nearest_plain_character(void **state)
{
	assert_string_equal(shown("“it’s”\u00a0–\u2003Ａ①┌─⅞中¨"), "\"it's\" - A1+-???");
}

static void a_voicing_mark_takes_a_cell_of_its_own(void **state)
{
	static const char *const spellings[] = {
		"ｶﾞｽ ﾊﾟﾝ", "ガス パン", "カ\u3099ス ハ\u309aン", "カ゛ス ハ゜ン", "がす　ぱん",
	};

	for (size_t i = 0; i < ARRAY_LENGTH(spellings); i++) {
		assert_codes(spellings[i], "\xb6\xde\xbd\x20\xca\xdf\xdd ");
		assert_string_equal(picture(), spellings[0]);
	}
}

/* Unicode says which full-width character each of the ROM's stands for. */
static void every_katakana_of_the_rom_is_reached_from_its_full_width_form(void **state)
{
	assert_codes("アイウ", "\xb1\xb2\xb3");

	for (int code = 0xa1; code < 0xde; code++) {
		utf8proc_uint8_t half[5] = {0};

		utf8proc_encode_char(0xff61 + code - 0xa1, half);
		char *full = (char *)utf8proc_NFKC(half);
		assert_codes(full, (char[]){(char)code, ' ', 0});
		free(full);
	}
}

static void wrapping_loses_no_voicing_mark(void **state)
{
	rig_restart(8, 2, ROM_VFD);
	assert_int_equal(page_log(rig.root, span_of("1234567ガ"), rig.now), 0);
	assert_string_equal(picture(), "1234567\nｶﾞ");

	screen_set_alert(rig.screen, span_of("abcdefgガ"), rig.now);
	assert_string_equal(picture(), "abcdefgｶ\nﾞ");
}

static uint32_t plain_form(uint32_t character)
{
	uint32_t plain = character;

	for (int rank = 0; shape_rom_code(plain, ROM_BASIC) == NO_CODE; rank++)
		plain = shape_substitute(character, rank);
	return plain;
}

static void a_part_never_stands_for_the_whole(void **state)
{
	assert_string_equal(shown("52 ㎡ ™ ⑩ Ⅳ ㎞ ≮ ⑽ ⑴⒈"), "52 ? ? ? ? ? ? ? 11");
	for (const uint32_t *sign = U"½¼№ﬁﬂ⁴⁹±"; *sign; sign++)
		assert_int_equal(plain_form(*sign), '?');

	/* No sign that spells two letters or digits comes out as one of them. */
	for (utf8proc_int32_t character = 0xa0; character < 0x20000; character++) {
		utf8proc_int32_t parts[32];
		const utf8proc_ssize_t count =
			utf8proc_decompose_char(character, parts, ARRAY_LENGTH(parts),
						UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
		int letters = 0;

		for (int i = 0; i < count; i++)
			letters += parts[i] < 0x80 && isalnum(parts[i]);
		if (letters > 1)
			assert_int_equal(plain_form((uint32_t)character), '?');
	}
}

static void common_signs_have_pictures(void **state)
{
	static const char *const rows[] = {"½ ¼ № ﬁ ﬂ 10⁻⁶", "⏵ ⏸ ⏹ ⏭ ♡ ☐ ☑",
					   "⏴ ⏺ ⏮ ⏩ ⏪ ☒ ★ ✗"};

	for (size_t i = 0; i < ARRAY_LENGTH(rows); i++) {
		rig_restart(20, 2, ROM_BASIC);
		assert_string_equal(shown(rows[i]), rows[i]);
		assert_in_range(slots_in_use(), 7, GLYPH_SLOTS);
	}
}

static void assert_drawn(const uint32_t *characters)
{
	for (struct glyph glyph; *characters; characters++) {
		assert_true(shape_rom_code(*characters, ROM_BASIC) != NO_CODE ||
			    shape_draw(*characters, &glyph));
		assert_int_not_equal(plain_form(*characters), '?');
	}
}

static void european_alphabets_are_drawn_and_have_plain_forms(void **state)
{
	assert_drawn(U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ");
	assert_drawn(U"ĀāĂăĄąĆćČčĎďĐđĒēĖėĘęĚěĞğĢģĪīĮįİıĶķĹĺĻļĽľŁłŃńŅņŇňŐőŒœŘřŚśŞşŠšŤťŪūŮůŰű");
	assert_drawn(U"ŲųŹźŻżŽžȘșȚțơưấệ€£\\~▁▂▃▄▅▆▇█▏▎▍▌▋▊▉▀▐");
	assert_drawn(U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋΐΆΈΉΊΌΎΏ");
	assert_drawn(U"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя");
	assert_drawn(U"ЄєІіЇїҐґЎўЂђЈјЉљЊњЋћЏџЃѓЌќЅѕ");
}

static void an_accent_stands_above_its_letter(void **state)
{
	struct glyph glyph;

	assert_true(shape_draw(U'É', &glyph));
	glyph_format(&glyph, &rig.text);
	assert_string_equal(take_text(),
			    "...#.\n..#..\n#####\n#....\n####.\n#....\n#####\n.....\n");

	assert_true(shape_draw(U'ï', &glyph));
	glyph_format(&glyph, &rig.text);
	assert_string_equal(take_text(),
			    ".#.#.\n.....\n.##..\n..#..\n..#..\n..#..\n.###.\n.....\n");
}

static void every_character_ends_in_a_safe_code(void **state)
{
	for (uint32_t character = ' '; character < 0x20000; character++) {
		int code = shape_rom_code(character, ROM_BASIC);

		for (int rank = 0; code == NO_CODE; rank++) {
			assert_in_range(rank, 0, 2 * GLYPH_HEIGHT);
			code = shape_rom_code(shape_substitute(character, rank), ROM_BASIC);
		}
		assert_in_range(code, ' ', 0xfd);
		assert_not_in_range(code, 0x80, 0x9f);
	}
}

static void an_unknown_unit_gets_nothing_but_ascii(void **state)
{
	rig.geometry.rom = ROM_ASCII;
	rig.geometry.no_glyphs = true;
	screen_set_geometry(rig.screen, &rig.geometry);
	screen_set_glyph(rig.screen, 1, &smiley);
	assert_codes("Kühl 21°C 5µs →\1ｱ\\", "Kuhl 21oC 5us > ?/");

	for (uint32_t character = 0xa0; character < 0x10000;
	     character += character < 0x3100 ? 1 : 61) {
		text_append(&rig.text, character);
		set_row(rig.root, 0, take_text());
		render();
		assert_in_range(rig.frame.codes[0], ' ', '}');
		assert_int_not_equal(rig.frame.codes[0], '\\');
	}

	set_row(rig.root, 0, "");
	add_widget("digits", "2:5");
	add_widget("hbar row=3 width=10", "42");
	assert_string_equal(picture(), "==#.#==\n#__.__#\n####|");
}

static void startup_uses_the_rom_and_bank_zero(void **state)
{
	uint8_t codes[16];

	rig_restart(8, 2, ROM_VFD);
	assert_int_equal(
		startup_encode(&rig.geometry, LITERAL("\0é~°     \n\n \n"), codes, &rig.problem),
		0);
	assert_memory_equal(codes, "\0e\x8e\xdf            ", sizeof(codes));

	startup_format(&rig.geometry, codes, &rig.text);
	assert_int_equal(rig.text.length, 7);
	assert_memory_equal(rig.text.bytes, "\0e~°\n\n", 7);
}

static void a_startup_that_does_not_fit_is_refused(void **state)
{
	uint8_t codes[16];

	rig_restart(8, 2, ROM_VFD);
	assert_int_equal(startup_encode(&rig.geometry, span_of("123456789"), codes, &rig.problem),
			 -EFBIG);
	assert_int_equal(startup_encode(&rig.geometry, span_of("a\nb\nc"), codes, &rig.problem),
			 -EFBIG);
	assert_non_null(strstr(rig.problem.text, "line 3"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCREEN_TEST(a_long_row_is_clipped_and_kept_whole),
		SCREEN_TEST(each_character_takes_one_cell),
		SCREEN_TEST(each_grapheme_takes_one_cell),
		SCREEN_TEST(escapes_and_controls_vanish),
		SCREEN_TEST(tabs_stop_every_eight_cells),
		SCREEN_TEST(invalid_bytes_are_only_text),
		SCREEN_TEST(the_rom_comes_first),
		SCREEN_TEST(a_basic_rom_has_the_rest_drawn),
		SCREEN_TEST(the_rest_gets_the_nearest_plain_character),
		SCREEN_TEST(a_voicing_mark_takes_a_cell_of_its_own),
		SCREEN_TEST(every_katakana_of_the_rom_is_reached_from_its_full_width_form),
		SCREEN_TEST(wrapping_loses_no_voicing_mark),
		SCREEN_TEST(a_part_never_stands_for_the_whole),
		SCREEN_TEST(common_signs_have_pictures),
		SCREEN_TEST(european_alphabets_are_drawn_and_have_plain_forms),
		SCREEN_TEST(an_accent_stands_above_its_letter),
		SCREEN_TEST(every_character_ends_in_a_safe_code),
		SCREEN_TEST(an_unknown_unit_gets_nothing_but_ascii),
		SCREEN_TEST(startup_uses_the_rom_and_bank_zero),
		SCREEN_TEST(a_startup_that_does_not_fit_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
