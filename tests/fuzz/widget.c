/* Input: the geometry, then lines: a value after '>', or else a layout. */
#include <string.h>

#include "../../src/screen/layout.h"
#include "fuzz.h"
#include "orbitalfs/screen/widget.h"

struct file {
	int (*check)(const struct widget *widget, struct span text, struct problem *problem);
	int (*set)(struct widget *widget, struct span text, usec_t now, struct problem *problem);
	void (*format)(const struct widget *widget, struct buffer *out);
};

static const struct file layout_file = {widget_check_layout, widget_set_layout,
					widget_format_layout};
static const struct file value_file = {widget_check_value, widget_set_value, widget_format_value};

/* A refusal changes nothing, and what is read can be written back to the same effect. */
static void require_write(struct widget *widget, const struct file *file, struct span text)
{
	struct buffer expected = {0};
	struct buffer found = {0};
	struct problem problem;
	const int verdict = file->check(widget, text, &problem);

	file->format(widget, &expected);
	REQUIRE(file->set(widget, text, 0, &problem) == verdict);

	if (verdict) {
		require_refusal(verdict, &problem);
		REQUIRE(strstr(problem.text, "for example"));
	} else {
		buffer_clear(&expected);
		file->format(widget, &expected);
		text = (struct span){expected.bytes, expected.length ? expected.length - 1 : 0};
		REQUIRE(file->set(widget, text, 0, &problem) == 0);
	}

	file->format(widget, &found);
	REQUIRE(span_equals(buffer_span(&expected), buffer_span(&found)));
	buffer_finish(&expected);
	buffer_finish(&found);
}

static void require_ink_in_box(const struct widget *widget, const struct geometry *geometry,
			       const struct frame *frame)
{
	struct buffer text = {0};
	struct layout box = {0};
	struct problem problem;

	widget_format_layout(widget, &text);
	REQUIRE(!text.length || layout_parse(buffer_span(&text), geometry, &box, &problem) == 0);
	buffer_finish(&text);

	for (int cell = 0; cell < geometry_cells(geometry); cell++) {
		const int row = cell / geometry->columns - box.row;
		const int column = cell % geometry->columns - box.column;

		REQUIRE(frame->codes[cell] == ' ' ||
			(row >= 0 && row < box.height && column >= 0 && column < box.width));
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct span input = {(const char *)data, size};
	const struct geometry geometry = fuzz_take_geometry(&input);
	struct screen *screen = screen_create(&geometry);
	struct widget *widget;
	struct frame frame;
	struct span line;

	REQUIRE(page_add_widget(screen_root(screen), &widget) == 0);
	for (usec_t now = 0; span_take_line(&input, &line); now += 300 * MSEC) {
		if (span_starts_with(line, ">"))
			require_write(widget, &value_file, span_after(line, 1));
		else
			require_write(widget, &layout_file, line);

		require_render(screen, &geometry, now, &frame);
		require_ink_in_box(widget, &geometry, &frame);
	}

	screen_destroy(screen);
	return 0;
}
