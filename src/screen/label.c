#include "label.h"

#include <errno.h>
#include <limits.h>

#define MARQUEE_STEP (300 * MSEC)

enum {
	MARQUEE_GAP = 3,  /* blank cells between the end and the beginning */
	MARQUEE_HOLD = 4, /* steps for which the beginning stands still */
};

int label_set(struct label *label, struct span text)
{
	buffer_clear(&label->text);
	buffer_append(&label->text, text.bytes, text.length);

	label->at_offset = (struct text_reader){label_text(label)};
	label->has_text = !text_is_blank(label_text(label));
	label->width = 0;
	return label->text.failed ? -ENOMEM : 0;
}

void label_finish(struct label *label)
{
	buffer_finish(&label->text);
	*label = (struct label){0};
}

struct span label_text(const struct label *label)
{
	return buffer_span(&label->text);
}

int label_width(struct label *label)
{
	if (label->has_text && !label->width)
		label->width = text_width(label_text(label), INT_MAX);
	return label->width;
}

/*
 * Steps fall on multiples of MARQUEE_STEP, so that all marquees share one wake-up. One that was
 * not drawn in time was covered, and resumes where it stood.
 */
static void advance_marquee(struct label *label, usec_t now)
{
	const bool due = now >= label->step_at;

	if (due && label->step_at && now < label->step_at + MARQUEE_STEP)
		label->offset++;
	label->offset %= label->width + MARQUEE_GAP;

	if (due)
		label->step_at =
			(now / MARQUEE_STEP + (label->offset ? 1 : MARQUEE_HOLD)) * MARQUEE_STEP;
}

static void draw_marquee(struct label *label, int width, uint32_t *cells)
{
	const struct text_reader beginning = {label_text(label)};
	const int before_repeat = MIN(width, label->width + MARQUEE_GAP - label->offset);
	uint32_t skipped;

	if (label->at_offset.column > label->offset)
		label->at_offset = beginning;
	while (label->at_offset.column < label->offset && text_take(&label->at_offset, &skipped))
		continue;

	struct text_reader reader = label->at_offset;
	text_fill(&reader, cells, before_repeat);
	reader = beginning;
	text_fill(&reader, cells + before_repeat, width - before_repeat);
}

int label_indent(enum align align, int spare)
{
	if (align == ALIGN_LEFT)
		return 0;
	return align == ALIGN_CENTER ? spare / 2 : spare;
}

static void draw_still(struct label *label, const struct label_box *box, uint32_t *cells)
{
	struct text_reader reader = {label_text(label)};
	const int spare = box->align == ALIGN_LEFT ? 0 : box->width - label_width(label);
	const int indent = label_indent(box->align, MAX(spare, 0));

	for (int i = 0; i < indent; i++)
		cells[i] = ' ';
	text_fill(&reader, cells + indent, box->width - indent);
}

usec_t label_draw(struct label *label, const struct label_box *box, usec_t now, uint32_t *cells)
{
	if (box->overflow == OVERFLOW_SCROLL && label_width(label) > box->width) {
		advance_marquee(label, now);
		draw_marquee(label, box->width, cells);
		return label->step_at;
	}

	label->offset = 0;
	label->step_at = 0;
	draw_still(label, box, cells);
	return NEVER;
}
