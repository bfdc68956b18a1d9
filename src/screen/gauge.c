#include "gauge.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "kind.h"
#include "orbitalfs/base/parse.h"
#include "shape.h"

int gauge_parse(struct span text, struct sample *sample, struct problem *problem)
{
	struct span number = text;

	sample->is_percentage = text.bytes[text.length - 1] == '%';
	number.length -= sample->is_percentage;
	if (parse_decimal(number, -INFINITY, INFINITY, &sample->number, problem) == 0)
		return 0;

	problem->incomplete &= !sample->is_percentage;
	problem_reword(problem, "'%.*s' is not a number; it takes, for example, 42, 42.5 or 42%%",
		       SPAN_QUOTE(text));
	return -EINVAL;
}

void gauge_add(struct gauge *gauge, struct sample sample, int limit)
{
	gauge->count = MIN(gauge->count + 1, limit);
	memmove(gauge->samples + 1, gauge->samples, (gauge->count - 1) * sizeof(sample));
	gauge->samples[0] = sample;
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

usec_t gauge_draw_hbar(struct drawing drawing)
{
	const int width = drawing.layout->width;
	const int dots = scale(drawing.layout, drawing.gauge->samples[0], width * GLYPH_WIDTH);

	if (drawing.layout->from_right)
		draw_bar(BAR_RIGHT, dots, drawing.corner + width - 1, width, -1);
	else
		draw_bar(BAR_LEFT, dots, drawing.corner, width, 1);
	return NEVER;
}

/* The newest sample stands at the right. A series' lowest value is a line, to tell it from none. */
usec_t gauge_draw_columns(struct drawing drawing)
{
	const struct layout *layout = drawing.layout;
	const int top = layout->height * GLYPH_HEIGHT;
	uint32_t *newest =
		drawing.corner + (layout->height - 1) * drawing.stride + layout->width - 1;

	for (int age = 0; age < layout->width; age++) {
		const bool exists = age < drawing.gauge->count;
		const int dots = exists ? scale(layout, drawing.gauge->samples[age], top) : 0;

		draw_bar(layout->narrow ? BAR_NARROW : BAR_WIDE,
			 MAX(dots, exists && layout->kind->takes == VALUE_SERIES), newest - age,
			 layout->height, -drawing.stride);
	}
	return NEVER;
}
