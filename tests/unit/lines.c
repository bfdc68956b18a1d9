#include "orbitalfs/base/lines.h"

#include <string.h>

#include "unit.h"

/* Events are written as | (line), ^ (form feed) and ! (too long). */
static void cut(struct span input, size_t step, struct buffer *out)
{
	struct lines lines = {.form_feeds = true};

	while (input.length) {
		struct span piece = {input.bytes, MIN(step, input.length)};
		enum line_event event;

		input = span_after(input, piece.length);
		while ((event = lines_feed(&lines, &piece)) != LINE_NONE) {
			buffer_append(out, lines_text(&lines).bytes, lines_text(&lines).length);
			buffer_append(out, &" |^!"[event], 1);
		}
	}
	lines_flush(&lines);
	buffer_append(out, lines_text(&lines).bytes, lines_text(&lines).length);
	buffer_append(out, "", 1);
	lines_finish(&lines);
}

static void expect_span(struct span input, const char *expected)
{
	static const size_t steps[] = {1, 2, 3, 100000};

	for (size_t i = 0; i < ARRAY_LENGTH(steps); i++) {
		struct buffer out = {0};

		cut(input, steps[i], &out);
		assert_string_equal(out.bytes, expected);
		buffer_finish(&out);
	}
}

#define EXPECT(input, expected) expect_span((struct span){input, sizeof(input) - 1}, expected)

static void every_ending_ends_a_line(void **state)
{
	EXPECT("a\nb\r\nc\rd\n\ne\ff", "a|b|c|d||e^f");
}

static void utf8_survives_any_split(void **state)
{
	EXPECT("\xef\xbb\xbf"
	       "21°C €😀\n",
	       "21°C €😀|");
}

static void other_bytes_are_windows_1252(void **state)
{
	EXPECT("21\xb0"
	       "C \x80 caf\xe9\nna\xefve \xe9",
	       "21°C € café|naïve é");
	EXPECT("\xfeX", "þX");
	EXPECT("\xfe", "þ");
	EXPECT("\xe2\x82\n", "â‚|");
	EXPECT("\xed\xa0\x80", "í\xc2\xa0€");
}

static void a_mark_selects_utf16(void **state)
{
	EXPECT("\xff\xfeh\0\xac\x20\r\0\n\0\x3d\xd8\x00\xde", "h€|😀");
	EXPECT("\xfe\xff\0h\x20\xac\0\n", "h€|");
	EXPECT("\xff\xfe\x3d\xd8x\0y", "\xef\xbf\xbdx\xef\xbf\xbd");
}

static void a_long_line_is_dropped_whole(void **state)
{
	static char input[LINE_LIMIT + 16];
	static char expected[LINE_LIMIT + 16];

	memset(input, 'x', LINE_LIMIT);
	memcpy(input + LINE_LIMIT, "\n", 2);
	memset(expected, 'x', LINE_LIMIT);
	expected[LINE_LIMIT] = '|';
	expect_span(span_of(input), expected);

	memcpy(input + LINE_LIMIT, "xyz\nnext\n", 10);
	expect_span(span_of(input), "!next|");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_ending_ends_a_line),
		cmocka_unit_test(utf8_survives_any_split),
		cmocka_unit_test(other_bytes_are_windows_1252),
		cmocka_unit_test(a_mark_selects_utf16),
		cmocka_unit_test(a_long_line_is_dropped_whole),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
