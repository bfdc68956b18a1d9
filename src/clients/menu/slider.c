#include "menu/slider.h"

#include <inttypes.h>
#include <stdio.h>

enum { SHORTEST_BAR = 4 };

/* The number 1, in the slider's units. */
static int64_t one(const struct slider *slider)
{
	int64_t units = 1;

	for (int i = 0; i < slider->decimals; i++)
		units *= 10;
	return units;
}

static enum menu_result move(struct slider *slider, int64_t distance)
{
	const int64_t before = slider->value;

	slider->typing = false;
	slider->value = CLAMP(before + distance, slider->min, slider->max);
	return slider->value == before ? MENU_NOTHING : MENU_CHANGED;
}

static void begin_typing(struct slider *slider)
{
	slider->typing = true;
	slider->typed_place = -1;
	slider->value = 0;
}

/* A digit that would take the number past the maximum begins a new number. */
static enum menu_result type(struct slider *slider, enum key key)
{
	const int digit = key_digit(key);

	if (!slider->typing || (digit >= 0 && slider->typed_place < 0 &&
				slider->value * 10 + digit * one(slider) > slider->max))
		begin_typing(slider);

	if (digit < 0) {
		if (slider->typed_place < 0)
			slider->typed_place = one(slider) / 10;
	} else if (slider->typed_place < 0) {
		slider->value = slider->value * 10 + digit * one(slider);
	} else {
		slider->value += digit * slider->typed_place;
		slider->typed_place /= 10;
	}
	return MENU_CHANGED;
}

static enum menu_result accept(struct slider *slider)
{
	slider->refused = move(slider, 0) == MENU_CHANGED;
	return slider->refused ? MENU_CHANGED : MENU_ACCEPTED;
}

enum menu_result slider_press(struct slider *slider, enum key key)
{
	slider->refused = false;
	switch (key) {
	case KEY_UP:
	case KEY_RIGHT:
		return move(slider, slider->step);
	case KEY_DOWN:
	case KEY_LEFT:
		return move(slider, -slider->step);
	case KEY_ENTER:
		return accept(slider);
	case KEY_ESCAPE:
		return MENU_CANCELLED;
	case KEY_OTHER:
		return MENU_NOTHING;
	default:
		return type(slider, key);
	}
}

void slider_format(const struct slider *slider, int64_t number, char text[SLIDER_TEXT_SIZE])
{
	const int64_t size = number < 0 ? -number : number;
	const int length = snprintf(text, SLIDER_TEXT_SIZE, "%s%" PRId64, number < 0 ? "-" : "",
				    size / one(slider));

	if (slider->decimals)
		snprintf(text + length, SLIDER_TEXT_SIZE - length, ".%0*" PRId64, slider->decimals,
			 size % one(slider));
}

static void draw_bar(const struct slider *slider, struct canvas *canvas, int row, int column)
{
	const double range = (double)(slider->max - slider->min);
	int left = canvas_measure(slider->min_label);
	int right = canvas_measure(slider->max_label);

	left += left > 0;
	right += right > 0;
	if (canvas->columns - column - left - right < SHORTEST_BAR)
		left = right = 0;

	const int width = canvas->columns - column - left - right;
	if (width < SHORTEST_BAR)
		return;

	canvas_write(canvas, row, column, left, slider->min_label);
	canvas_bar(canvas, row, column + left, width,
		   range > 0 ? (double)(slider->value - slider->min) / range : 1);
	canvas_write(canvas, row, canvas->columns - right + 1, right, slider->max_label);
}

/* Four rows have the value, the bar and the limits below each other. Two share a row. */
void slider_draw(const struct slider *slider, struct canvas *canvas, struct menu_time time)
{
	char value[SLIDER_TEXT_SIZE];
	char min[SLIDER_TEXT_SIZE];
	char max[SLIDER_TEXT_SIZE];

	slider_format(slider, slider->value, value);
	slider_format(slider, slider->min, min);
	slider_format(slider, slider->max, max);
	menu_draw_title(canvas, slider->refused ? span_of("Out of range") : slider->title,
			span_of(""), time);

	const int min_width = (int)span_of(min).length;
	const int max_width = (int)span_of(max).length;
	if (canvas->rows < 4) {
		const int row = menu_value_row(canvas);
		const int field = MIN(MAX(min_width, max_width), canvas->columns);
		const int indent = MAX(field - (int)span_of(value).length, 0);

		canvas_scroll(canvas, row, indent, canvas->columns - indent, span_of(value),
			      time.last_key, time.now);
		draw_bar(slider, canvas, row, field + 1);
		return;
	}

	canvas_center(canvas, 1, span_of(value));
	draw_bar(slider, canvas, 2, 0);
	if (min_width + max_width < canvas->columns) {
		canvas_write(canvas, 3, 0, min_width, span_of(min));
		canvas_write(canvas, 3, canvas->columns - max_width, max_width, span_of(max));
	}
}
