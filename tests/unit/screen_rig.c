#include "screen_rig.h"

#include <string.h>

struct rig rig;

const struct glyph smiley = {{0, 10, 10, 0, 17, 14, 0, 4}};

int rig_set_up(void **state)
{
	rig_restart(20, 4, ROM_VFD);
	return 0;
}

int rig_tear_down(void **state)
{
	screen_destroy(rig.screen);
	buffer_finish(&rig.text);
	rig = (struct rig){0};
	return 0;
}

void rig_restart(int columns, int rows, enum rom rom)
{
	rig_tear_down(NULL);
	rig.geometry = (struct geometry){columns, rows, rom};
	rig.screen = screen_create(&rig.geometry);
	assert_non_null(rig.screen);
	rig.root = screen_root(rig.screen);
	rig.now = 60 * SECOND;
}

void set_row(struct page *page, int row, const char *text)
{
	assert_int_equal(page_set_row(page, row, span_of(text), rig.now), 0);
}

struct page *add_page(const char *name, const char *first_row)
{
	struct page *page;

	assert_int_equal(screen_add_page(rig.screen, name, &page), 0);
	set_row(page, 0, first_row);
	return page;
}

struct widget *add_widget(const char *layout, const char *value)
{
	struct widget *widget;

	assert_int_equal(page_add_widget(rig.root, &widget), 0);
	if (layout && widget_set_layout(widget, span_of(layout), rig.now, &rig.problem))
		fail_msg("%s: %s", layout, rig.problem.text);
	set_value(widget, value);
	return widget;
}

void set_value(struct widget *widget, const char *value)
{
	if (widget_set_value(widget, span_of(value), rig.now, &rig.problem))
		fail_msg("%s: %s", value, rig.problem.text);
}

void render(void)
{
	rig.deadline = screen_render(rig.screen, rig.now, &rig.frame);
	assert_true(rig.deadline > rig.now);
}

void pass_time(usec_t duration)
{
	const usec_t end = rig.now + duration;

	for (render(); rig.deadline <= end; render())
		rig.now = rig.deadline;
	rig.now = end;
}

const char *picture(void)
{
	size_t length = 0;

	render();
	frame_format(&rig.frame, &rig.geometry, &rig.text);

	char *bytes = rig.text.bytes;
	for (size_t i = 0; i < rig.text.length; i++) {
		while (bytes[i] == '\n' && length && bytes[length - 1] == ' ')
			length--;
		bytes[length++] = bytes[i];
	}
	while (length && bytes[length - 1] == '\n')
		length--;

	rig.text.length = length;
	return take_text();
}

const char *take_text(void)
{
	buffer_append(&rig.text, "", 1);
	buffer_clear(&rig.text);
	return rig.text.bytes;
}

int slots_in_use(void)
{
	return __builtin_popcount(rig.frame.used_slots);
}

int random_below(int limit)
{
	static uint64_t state = 1;

	state = state * 6364136223846793005U + 1442695040888963407U;
	return (int)((state >> 33) % (uint64_t)limit);
}
