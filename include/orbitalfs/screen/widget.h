/* A layout and a value on a page. Each check returns what its setter would, and changes nothing. */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/screen/frame.h"

struct widget;

/* A refusal shows a good example; `problem->incomplete` marks text that was only cut short. */
int widget_check_layout(const struct widget *widget, struct span text, struct problem *problem);
int widget_set_layout(struct widget *widget, struct span text, usec_t now, struct problem *problem);

/* Empty text clears the value. */
int widget_check_value(const struct widget *widget, struct span text, struct problem *problem);
int widget_set_value(struct widget *widget, struct span text, usec_t now, struct problem *problem);

/* Whether its value is free text, as it also is until there is a layout. */
bool widget_takes_text(const struct widget *widget);

/* Each appends a line that can be written back, or nothing when there is none yet. */
void widget_format_layout(const struct widget *widget, struct buffer *out);
void widget_format_value(const struct widget *widget, struct buffer *out);

/* Appends a line for each value that the widget shows, oldest first: a sparkline has several. */
void widget_format_history(const struct widget *widget, struct buffer *out);

/* The rest is for the page, whose geometry and time of last write the widget borrows. */
struct widget *widget_create(const struct geometry *geometry, usec_t *written_at);
void widget_destroy(struct widget *widget);

/* Whether it has a layout, and a value that is not blank. */
bool widget_holds_something(const struct widget *widget);

/* Draws over the cells of the whole screen. Returns when it next changes, or NEVER. */
usec_t widget_draw(struct widget *widget, usec_t now, uint32_t *cells);
