/* Input: the geometry, the size of each write, then bytes for a text file. */
#include <limits.h>
#include <string.h>
#include <utf8proc.h>

#include "fuzz.h"
#include "orbitalfs/base/lines.h"
#include "orbitalfs/screen/page.h"
#include "orbitalfs/screen/startup.h"
#include "orbitalfs/screen/text.h"

static void require_utf8(struct span text)
{
	while (text.length) {
		utf8proc_int32_t point;
		const utf8proc_ssize_t length = utf8proc_iterate(
			(const uint8_t *)text.bytes, (utf8proc_ssize_t)text.length, &point);

		REQUIRE(length > 0 && point != '\r' && point != '\f');
		text = span_after(text, (size_t)length);
	}
}

static void cut_lines(struct span input, size_t write_size, struct buffer *out)
{
	struct lines lines = {.form_feeds = true};

	while (input.length) {
		struct span write = {input.bytes, MIN(input.length, write_size)};

		input = span_after(input, write.length);
		while (lines_feed(&lines, &write) != LINE_NONE)
			buffer_append_line(out, lines_text(&lines));
		REQUIRE(!write.length);
	}

	lines_flush(&lines);
	buffer_append_line(out, lines_text(&lines));
	lines_finish(&lines);
}

static void require_startup_round_trip(const struct geometry *geometry, struct span text)
{
	uint8_t codes[MAX_CELLS] = {0};
	uint8_t again[MAX_CELLS] = {0};
	struct buffer read_back = {0};
	struct problem problem;
	const int error = startup_encode(geometry, text, codes, &problem);

	if (error) {
		require_refusal(error, &problem);
		return;
	}

	startup_format(geometry, codes, &read_back);
	REQUIRE(startup_encode(geometry, buffer_span(&read_back), again, &problem) == 0);
	REQUIRE(memcmp(codes, again, sizeof(codes)) == 0);
	buffer_finish(&read_back);
}

static void require_row(struct screen *screen, const struct geometry *geometry, struct span line,
			usec_t now)
{
	struct page *page = screen_root(screen);
	struct frame frame;

	REQUIRE(page_log(page, line, now) == 0);
	REQUIRE(text_width(page_row(page, geometry->rows - 1), INT_MAX) <= geometry->columns);

	REQUIRE(page_set_row(page, 0, line, now) == 0);
	REQUIRE(span_equals(page_row(page, 0), line));
	require_render(screen, geometry, now, &frame);
}

static void require_shown(const struct geometry *geometry, struct span text)
{
	struct screen *screen = screen_create(geometry);
	struct frame frame;
	struct span line;
	usec_t now = 0;

	page_change_options(screen_root(screen), now)->overflow = OVERFLOW_SCROLL;
	for (struct span rest = text; span_take_line(&rest, &line); now += 300 * MSEC)
		require_row(screen, geometry, line, now);

	screen_set_alert(screen, text, now);
	require_render(screen, geometry, now + SECOND, &frame);
	screen_destroy(screen);
	require_startup_round_trip(geometry, text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct span input = {(const char *)data, size};
	const struct geometry geometry = fuzz_take_geometry(&input);
	const size_t write_size = 1 + fuzz_take(&input) % 8;
	struct buffer whole = {0};
	struct buffer split = {0};

	cut_lines(input, SIZE_MAX, &whole);
	cut_lines(input, write_size, &split);
	REQUIRE(span_equals(buffer_span(&whole), buffer_span(&split)));
	require_utf8(buffer_span(&whole));

	/* The screen is promised valid UTF-8, but has to survive anything. */
	require_shown(&geometry, write_size > 1 ? buffer_span(&whole) : input);
	buffer_finish(&whole);
	buffer_finish(&split);
	return 0;
}
