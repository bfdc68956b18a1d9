#include "orbitalfs/screen/widget.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "orbitalfs/base/parse.h"
#include "orbitalfs/screen/digits.h"
#include "orbitalfs/screen/layout.h"
#include "orbitalfs/screen/shape.h"

/* Kept as written, so that it follows a change of range. */
struct sample {
	double number;
	bool is_percentage;
};

struct widget {
	const struct geometry *geometry;
	usec_t *written_at;
	struct buffer
		layout_text; /* empty until there is a layout, and the kind is text till then */
	struct layout layout;
	struct label value;
	struct sample *samples; /* newest first: one for a bar, a row's worth for a sparkline */
	int sample_count;
};

struct widget *widget_create(const struct geometry *geometry, usec_t *written_at)
{
	struct widget *widget = calloc(1, sizeof(*widget));

	if (widget) {
		widget->geometry = geometry;
		widget->written_at = written_at;
	}
	return widget;
}

static void clear_value(struct widget *widget)
{
	label_finish(&widget->value);
	free(widget->samples);
	widget->samples = NULL;
	widget->sample_count = 0;
}

void widget_destroy(struct widget *widget)
{
	clear_value(widget);
	buffer_finish(&widget->layout_text);
	free(widget);
}

static bool takes_numbers(enum widget_kind kind)
{
	return kind != WIDGET_TEXT && kind != WIDGET_DIGITS;
}

static int parse_sample(struct span text, struct sample *sample, struct problem *problem)
{
	struct span number = text;

	sample->is_percentage = text.bytes[text.length - 1] == '%';
	number.length -= sample->is_percentage;
	if (parse_decimal(number, -INFINITY, INFINITY, &sample->number, problem) == 0)
		return 0;

	const bool incomplete = problem->incomplete && !sample->is_percentage;
	problem_describe(problem, "'%.*s' is not a number; it takes, for example, 42, 42.5 or 42%%",
			 SPAN_QUOTE(text));
	problem->incomplete = incomplete;
	return -EINVAL;
}

/* Text keeps all its spaces, and digits those in front, which line them up. */
static struct span trim_value(enum widget_kind kind, struct span text)
{
	struct span trimmed = span_trim(text);

	if (kind == WIDGET_TEXT)
		return text;

	while (kind == WIDGET_DIGITS && trimmed.length && trimmed.bytes > text.bytes &&
	       trimmed.bytes[-1] == ' ')
		trimmed = (struct span){trimmed.bytes - 1, trimmed.length + 1};
	return trimmed;
}

static int parse_value(enum widget_kind kind, struct span *text, struct sample *sample,
		       struct problem *problem)
{
	*text = trim_value(kind, *text);
	if (!text->length || kind == WIDGET_TEXT)
		return 0;
	return takes_numbers(kind) ? parse_sample(*text, sample, problem)
				   : digits_check(*text, problem);
}

static int add_sample(struct widget *widget, struct sample sample)
{
	const int limit = widget->layout.kind == WIDGET_SPARK ? widget->geometry->columns : 1;
	const int count = MIN(widget->sample_count + 1, limit);
	struct sample *samples = reallocarray(widget->samples, count, sizeof(*samples));

	if (!samples)
		return -ENOMEM;

	memmove(samples + 1, samples, (count - 1) * sizeof(*samples));
	samples[0] = sample;
	widget->samples = samples;
	widget->sample_count = count;
	return 0;
}

int widget_check_value(const struct widget *widget, struct span text, struct problem *problem)
{
	struct sample sample;

	return parse_value(widget->layout.kind, &text, &sample, problem);
}

int widget_set_value(struct widget *widget, struct span text, usec_t now, struct problem *problem)
{
	struct sample sample = {0};
	const int error = parse_value(widget->layout.kind, &text, &sample, problem);

	if (error)
		return error;

	if (!text.length)
		clear_value(widget);
	else if ((takes_numbers(widget->layout.kind) && add_sample(widget, sample)) ||
		 label_set(&widget->value, text))
		return problem_set(problem, -ENOMEM, "out of memory");

	*widget->written_at = now;
	return 0;
}

int widget_check_layout(const struct widget *widget, struct span text, struct problem *problem)
{
	struct layout layout;

	return layout_parse(text, widget->geometry, &layout, problem);
}

/* A value that the new kind cannot show is dropped. */
static void reread_value(struct widget *widget, usec_t now)
{
	struct label old = widget->value;
	struct problem ignored;

	widget->value = (struct label){0};
	clear_value(widget);
	widget_set_value(widget, label_text(&old), now, &ignored);
	label_finish(&old);
}

int widget_set_layout(struct widget *widget, struct span text, usec_t now, struct problem *problem)
{
	const enum widget_kind old_kind = widget->layout.kind;
	struct buffer tidy = {0};
	struct layout layout;
	const int error = layout_parse(text, widget->geometry, &layout, problem);

	if (error)
		return error;

	layout_tidy(text, &tidy);
	if (tidy.failed) {
		buffer_finish(&tidy);
		return problem_set(problem, -ENOMEM, "out of memory");
	}

	buffer_finish(&widget->layout_text);
	widget->layout_text = tidy;
	widget->layout = layout;
	*widget->written_at = now;
	if (layout.kind != old_kind)
		reread_value(widget, now);
	return 0;
}

void widget_format_layout(const struct widget *widget, struct buffer *out)
{
	if (widget->layout_text.length)
		buffer_append_line(out, buffer_span(&widget->layout_text));
}

void widget_format_value(const struct widget *widget, struct buffer *out)
{
	if (widget->value.length)
		buffer_append_line(out, label_text(&widget->value));
}

bool widget_holds_something(const struct widget *widget)
{
	return widget->layout_text.length && widget->value.has_ink;
}

/* How many of `dots` the sample lights. */
static int scale(const struct layout *layout, struct sample sample, int dots)
{
	const double lit = sample.is_percentage ? sample.number * dots / 100
						: (sample.number - layout->min) * dots /
							  (layout->max - layout->min);

	return (int)(CLAMP(lit, 0, dots) + 0.5);
}

/* Fills `count` cells, each `stride` after the last, from the foot of the bar. */
static void draw_bar(enum bar bar, int dots, uint32_t *foot, int count, int stride)
{
	for (int i = 0; i < count; i++)
		foot[i * stride] = shape_bar(bar, dots - i * shape_bar_steps(bar));
}

static void draw_hbar(const struct widget *widget, uint32_t *corner)
{
	const struct layout *layout = &widget->layout;
	const int dots = scale(layout, widget->samples[0], layout->width * GLYPH_WIDTH);

	if (layout->from_right)
		draw_bar(BAR_RIGHT, dots, corner + layout->width - 1, layout->width, -1);
	else
		draw_bar(BAR_LEFT, dots, corner, layout->width, 1);
}

/* The newest sample stands at the right. A sparkline's lowest is a line, to tell it from none. */
static void draw_columns(const struct widget *widget, uint32_t *corner)
{
	const struct layout *layout = &widget->layout;
	const int stride = widget->geometry->columns;
	const int least = layout->kind == WIDGET_SPARK;
	uint32_t *newest = corner + (layout->height - 1) * stride + layout->width - 1;

	for (int age = 0; age < layout->width; age++) {
		int dots = 0;

		if (age < widget->sample_count) {
			dots = scale(layout, widget->samples[age], layout->height * GLYPH_HEIGHT);
			dots = MAX(dots, least);
		}
		draw_bar(layout->narrow ? BAR_NARROW : BAR_WIDE, dots, newest - age, layout->height,
			 -stride);
	}
}

/* Without a width of its own, text covers no more of the row than it needs. */
static usec_t draw_text(struct widget *widget, usec_t now, uint32_t *corner)
{
	const struct layout *layout = &widget->layout;
	struct field field = {layout->width, layout->align, layout->overflow};

	if (!layout->width_given) {
		const int spare = MAX(field.width - label_width(&widget->value), 0);

		corner += label_indent(layout->align, spare);
		field.width -= spare;
	}
	return label_draw(&widget->value, &field, now, corner);
}

usec_t widget_draw(struct widget *widget, usec_t now, uint32_t *cells)
{
	const struct layout *layout = &widget->layout;
	const int stride = widget->geometry->columns;
	uint32_t *corner = cells + layout->row * stride + layout->column;

	if (!widget->layout_text.length || !widget->value.length)
		return NEVER;
	if (layout->kind == WIDGET_TEXT)
		return draw_text(widget, now, corner);

	if (layout->kind == WIDGET_DIGITS)
		digits_draw(label_text(&widget->value), layout->width, layout->height, corner,
			    stride);
	else if (layout->kind == WIDGET_HBAR)
		draw_hbar(widget, corner);
	else
		draw_columns(widget, corner);
	return NEVER;
}
