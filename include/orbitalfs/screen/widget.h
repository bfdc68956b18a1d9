/* A check gives the verdict that the matching setter would, and changes nothing. */
#pragma once

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/base/clock.h"
#include "orbitalfs/base/problem.h"

struct widget;

/* A refusal shows a good example; `problem->incomplete` marks text that was only cut short. */
int widget_check_layout(const struct widget *widget, struct span text, struct problem *problem);
int widget_set_layout(struct widget *widget, struct span text, usec_t now, struct problem *problem);

/* Empty text clears the value. */
int widget_check_value(const struct widget *widget, struct span text, struct problem *problem);
int widget_set_value(struct widget *widget, struct span text, usec_t now, struct problem *problem);

/* Each appends a line that can be written back, or nothing when there is none yet. */
void widget_format_layout(const struct widget *widget, struct buffer *out);
void widget_format_value(const struct widget *widget, struct buffer *out);
