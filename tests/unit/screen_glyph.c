#include <errno.h>
#include <string.h>

#include "screen_rig.h"

static const char *const smileys[] = {
	".....\n.#.#.\n.#.#.\n.....\n#...#\n.###.\n.....\n..#..\n",
	"\n\n  .....\n  .X.x.\n  .*.*.\n  .....\n  #...#\n  .###. \n  .....\n  ..#..\n\n",
	"00000\n01010\n01010\n00000\n10001\n01110\n00000\n00100",
	"\n # #\n # # \n     \n#   #\n ###\n\n  #\n\n",
	". . . . .\n. █ . █ .\n. █ . █ .\n. . . . .\n█ . . . █\n. █ █ █ .\n. . . . .\n. . █ . .\n",
	"0 10 10 0 17 14 0 4",
	"0\n10\n10\n0\n17\n14\n0\n4\n",
	"{0x00,0x0A,0X0a,0x0,0x11,0x0e,0x00,0x04,}",
	"0b0, 0b1010, 0B01010, 0b00000000, 0b10001, 0b01110, 0b0, 0b100",
	"00000,01010,01010,00000,10001,01110,00000,00100",
	"\nbyte smiley[8] = {\n B00000, B01010, B01010, B00000,\n B10001, B01110, B0, B100\n};\n\n",
	"// a = 5 by 8\nconst uint8_t a[]={0,10/* eyes */,10,0, // 1 2\n17,14,0,4}; // end",
	"smiley = bytearray([0x00,0x0A,0x0A,0x00,0x11,0x0E,0x00,0x04])",
	"bytes([0, 10, 10, 0, 17, 14, 0, 4])",
	"# size = 5 x 8\n[\n 0, 10,  # .#.#.\n 10,# 1 2\n # mouth\n 0, 17, 14, 0, 4#\n]  # end",
	"#\n# smiley\n#\nFACE: bytes = bytes((\n0, 10, 10, 0, 17, 14, 0, 4,\n))\n",
};

static void assert_parses(const char *text, struct glyph expected)
{
	struct glyph glyph;

	if (glyph_parse(span_of(text), &glyph, &rig.problem))
		fail_msg("%s: %s", text, rig.problem.text);
	assert_memory_equal(&glyph, &expected, sizeof(glyph));
}

static void assert_refused(const char *text, int error, bool incomplete, const char *cause)
{
	struct glyph glyph = smiley;

	assert_int_equal(glyph_parse(span_of(text), &glyph, &rig.problem), error);
	assert_int_equal(rig.problem.incomplete, incomplete);
	if (!strstr(rig.problem.text, cause))
		fail_msg("%s: %s", text, rig.problem.text);
	assert_true(glyph_equal(&glyph, &smiley));
}

static void every_form_gives_the_same_glyph(void **state)
{
	for (size_t i = 0; i < ARRAY_LENGTH(smileys); i++)
		assert_parses(smileys[i], smiley);

	glyph_format(&smiley, &rig.text);
	assert_string_equal(take_text(), smileys[0]);
}

static void seven_lines_will_do(void **state)
{
	const struct glyph expected = {{31, 31, 31, 31, 31, 31, 31}};

	assert_parses("\n#####\n#####\n#####\n#####\n#####\n#####\n#####\n\n", expected);
}

static void seven_numbers_will_do_unless_a_bracket_is_open(void **state)
{
	const struct glyph expected = {{1, 2, 3, 4, 5, 6, 7}};

	assert_parses("1 2 3 4 5 6 7\n", expected);
	assert_parses("byte a[7] = {1, 2, 3, 4, 5, 6, 7}; // :(", expected);
	assert_refused("bytes([1, 2, 3, 4, 5, 6, 7, # :)\n", -EINVAL, true,
		       "after 7 of its numbers");
}

static void lone_ones_are_numbers(void **state)
{
	assert_parses("1\n1\n1\n1\n11\n1\n1\n1\n", (struct glyph){{1, 1, 1, 1, 11, 1, 1, 1}});
}

static void no_beginning_of_a_glyph_is_refused_for_good(void **state)
{
	struct glyph glyph;

	for (size_t i = 0; i < ARRAY_LENGTH(smileys); i++) {
		for (struct span text = span_of(smileys[i]); text.length--;) {
			const bool splits_character = (text.bytes[text.length] & 0xc0) == 0x80;

			if (!splits_character && glyph_parse(text, &glyph, &rig.problem) &&
			    !rig.problem.incomplete)
				fail_msg("%.*s: %s", (int)text.length, text.bytes,
					 rig.problem.text);
		}
	}
}

static void a_refusal_names_the_cause(void **state)
{
	assert_refused(".#.#.\n.#.#.\n", -EINVAL, true, "after 2 of its lines");
	assert_refused("01010\n01010\n", -EINVAL, true, "after 2 of its");
	assert_refused(".#.#.\n.#.#..\n", -EINVAL, false, "'.#.#..' is not a row of 5 dots");
	assert_refused(".#.#.\n.#.\n", -EINVAL, false, "'.#.' is not a row");
	assert_refused("#\n#\n#\n#\n#\n#\n#\n#\n#\n", -EINVAL, false, "9 lines are too many");
	assert_refused("1 2 3 4 5 6\n", -EINVAL, true, "after 6 of its numbers");
	assert_refused("#..o#\n", -EINVAL, false, "'#..o#' is not a row");
	assert_refused("# smiley\n1 2 hat\n", -EINVAL, false, "'hat' is not a number");
	assert_refused("1 2 3 4 5 6 7 8 9\n", -EINVAL, false, "'9' follows the eighth");
	assert_refused("1 2 3 4 5 6 7 32\n", -ERANGE, false, "'32' is not a number from 0 to 31");
	assert_refused("0b100000\n", -ERANGE, false, "from 0 to 31");
	assert_refused("hello\n", -EINVAL, false, "8 lines of 5 dots");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCREEN_TEST(every_form_gives_the_same_glyph),
		SCREEN_TEST(seven_lines_will_do),
		SCREEN_TEST(seven_numbers_will_do_unless_a_bracket_is_open),
		SCREEN_TEST(lone_ones_are_numbers),
		SCREEN_TEST(no_beginning_of_a_glyph_is_refused_for_good),
		SCREEN_TEST(a_refusal_names_the_cause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
