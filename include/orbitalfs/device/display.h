/* Keeps the glass equal to the screen. */
#pragma once

#include "orbitalfs/base/loop.h"
#include "orbitalfs/screen/glass.h"
#include "orbitalfs/screen/screen.h"

struct device;

struct display {
	struct geometry geometry;
	struct screen *screen;
	struct frame frame;
	struct glass glass;
	bool stale;  /* the screen has changed since the frame was rendered */
	bool frozen; /* this frame is to be finished before the next is rendered */
	bool has_drawn;
	int cursor; /* the cell for a visible cursor */
	struct timer timer;
};

void display_init(struct device *device);

/* Whenever more is known of the unit. */
int display_load(struct device *device);
void display_finish(struct display *display);

/* Call either after changing the screen. The second takes the glass back from raw commands. */
void display_invalidate(struct device *device);
void display_changed(struct device *device);

/* What is on the glass, or on its way there. NULL when that is not known. */
const struct frame *display_frame(struct device *device);

/* Holds the picture as it is now until all of it has been sent. */
void display_freeze(struct device *device);
bool display_is_drawn(const struct device *device);

/* Puts one stroke, if one is needed. */
bool display_send(struct device *device);
