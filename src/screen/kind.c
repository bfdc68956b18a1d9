#include "kind.h"

#include "digits.h"

/* Without a width of its own, text covers no more of the row than it needs. */
static usec_t draw_text(struct drawing drawing)
{
	const struct layout *layout = drawing.layout;
	struct label_box box = {layout->width, layout->align, layout->overflow};
	const int spare = layout->width_given ? 0 : MAX(box.width - label_width(drawing.text), 0);

	box.width -= spare;
	return label_draw(drawing.text, &box, drawing.now,
			  drawing.corner + label_indent(layout->align, spare));
}

/* clang-format off */
const struct widget_kind widget_kinds[] = {
	{"text", {"row", "col", "width", "align", "overflow"},
	 "text row=1 col=1 width=8 align=right", VALUE_TEXT, TO_THE_EDGE, 1, draw_text},
	{"hbar", {"row", "col", "width", "min", "max", "from"},
	 "hbar row=2 col=1 width=8 min=0 max=100", VALUE_NUMBER, TO_THE_EDGE, 1, gauge_draw_hbar},
	{"vbar", {"col", "row", "height", "min", "max", "style"},
	 "vbar col=8 row=1 height=2 min=0 max=100", VALUE_NUMBER, 1, TO_THE_EDGE,
	 gauge_draw_columns},
	{"spark", {"row", "col", "width", "height", "min", "max"},
	 "spark row=1 col=1 width=8 height=2 min=0 max=100", VALUE_SERIES, TO_THE_EDGE, 1,
	 gauge_draw_columns},
	{"digits", {"row", "col", "size"},
	 "digits row=1 col=1 size=medium", VALUE_DIGITS, TO_THE_EDGE, BY_DIGIT_SIZE, digits_draw},
};
/* clang-format on */
