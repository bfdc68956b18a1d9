#include "orbitalfs/screen/widget.h"

#include <errno.h>
#include <stdlib.h>

#include "orbitalfs/screen/digits.h"
#include "orbitalfs/screen/gauge.h"

struct widget {
	const struct geometry *geometry;
	usec_t *written_at;
	struct buffer
		layout_text; /* empty until there is a layout, and the kind is text till then */
	struct layout layout;
	struct label value;
	struct gauge gauge;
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
	gauge_finish(&widget->gauge);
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
	return takes_numbers(kind) ? gauge_parse(*text, sample, problem)
				   : digits_check(*text, problem);
}

static int store_value(struct widget *widget, struct span text, struct sample sample)
{
	const enum widget_kind kind = widget->layout.kind;
	const int history = kind == WIDGET_SPARK ? widget->geometry->columns : 1;
	const int error = takes_numbers(kind) ? gauge_add(&widget->gauge, sample, history) : 0;

	return error ? error : label_set(&widget->value, text);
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
	else if (store_value(widget, text, sample))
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

bool widget_takes_text(const struct widget *widget)
{
	return widget->layout.kind == WIDGET_TEXT;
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
	else
		gauge_draw(&widget->gauge, layout, corner, stride);
	return NEVER;
}
