#include "orbitalfs/screen/widget.h"

#include <errno.h>
#include <stdlib.h>

#include "digits.h"
#include "kind.h"

struct widget {
	const struct geometry *geometry;
	usec_t *written_at;
	struct buffer layout_text; /* empty until there is a layout */
	struct layout layout;
	struct label value;
	struct gauge gauge;
};

struct widget *widget_create(const struct geometry *geometry, usec_t *written_at)
{
	return CLONE(struct widget, .geometry = geometry, .written_at = written_at,
		     .layout.kind = widget_kinds);
}

void widget_destroy(struct widget *widget)
{
	label_finish(&widget->value);
	buffer_finish(&widget->layout_text);
	free(widget);
}

/* Trims `text` as the type wants, and checks it. Digits keep the leading spaces that align them. */
static int parse_value(enum value_type type, struct span *text, struct sample *sample,
		       struct problem *problem)
{
	const char *start = text->bytes;

	if (type != VALUE_TEXT)
		*text = span_trim(*text);
	if (type == VALUE_TEXT || !text->length)
		return 0;
	if (type != VALUE_DIGITS)
		return gauge_parse(*text, sample, problem);

	while (text->bytes > start && text->bytes[-1] == ' ')
		*text = (struct span){text->bytes - 1, text->length + 1};
	return digits_check(*text, problem);
}

int widget_check_value(const struct widget *widget, struct span text, struct problem *problem)
{
	struct sample sample;

	return parse_value(widget->layout.kind->takes, &text, &sample, problem);
}

int widget_set_value(struct widget *widget, struct span text, usec_t now, struct problem *problem)
{
	const enum value_type type = widget->layout.kind->takes;
	struct sample sample = {0};
	const int error = parse_value(type, &text, &sample, problem);

	if (error)
		return error;

	if (!text.length) {
		label_finish(&widget->value);
		widget->gauge.count = 0;
	} else if (type == VALUE_NUMBER || type == VALUE_SERIES) {
		gauge_add(&widget->gauge, sample,
			  type == VALUE_SERIES ? widget->geometry->columns : 1);
	}
	*widget->written_at = now;
	return label_set(&widget->value, text);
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
	widget->gauge.count = 0;
	widget_set_value(widget, label_text(&old), now, &ignored);
	label_finish(&old);
}

int widget_set_layout(struct widget *widget, struct span text, usec_t now, struct problem *problem)
{
	const struct widget_kind *old_kind = widget->layout.kind;
	struct layout layout;
	const int error = layout_parse(text, widget->geometry, &layout, problem);

	if (error)
		return error;

	buffer_clear(&widget->layout_text);
	layout_tidy(text, &widget->layout_text);
	widget->layout = layout;
	*widget->written_at = now;
	if (layout.kind != old_kind)
		reread_value(widget, now);
	return widget->layout_text.failed ? -ENOMEM : 0;
}

bool widget_takes_text(const struct widget *widget)
{
	return widget->layout.kind->takes == VALUE_TEXT;
}

void widget_format_layout(const struct widget *widget, struct buffer *out)
{
	if (widget->layout_text.length)
		buffer_append_line(out, buffer_span(&widget->layout_text));
}

void widget_format_value(const struct widget *widget, struct buffer *out)
{
	if (widget->value.text.length)
		buffer_append_line(out, label_text(&widget->value));
}

void widget_format_history(const struct widget *widget, struct buffer *out)
{
	for (int age = widget->gauge.count - 1; age > 0; age--) {
		const struct sample *sample = &widget->gauge.samples[age];

		buffer_printf(out, "%.15g%s\n", CLAMP(sample->number, -1e300, 1e300),
			      sample->is_percentage ? "%" : "");
	}
	widget_format_value(widget, out);
}

bool widget_holds_something(const struct widget *widget)
{
	return widget->layout_text.length && widget->value.has_text;
}

usec_t widget_draw(struct widget *widget, usec_t now, uint32_t *cells)
{
	const struct layout *layout = &widget->layout;
	const int stride = widget->geometry->columns;
	uint32_t *corner = cells + layout->row * stride + layout->column;

	if (!widget->layout_text.length || !widget->value.text.length)
		return NEVER;
	return layout->kind->draw(
		(struct drawing){layout, &widget->value, &widget->gauge, now, corner, stride});
}
