/*
 * A page that belongs to this program, with its keys. The daemon removes it when the program ends
 * in any way.
 *
 * A panel is attached while its page exists. If the daemon goes, or someone removes the page, it
 * reports `lost`. It then waits for the mount, makes the page again with the same priority,
 * brightness and hold on the keys, and reports `restored`. Meanwhile all calls succeed and draw
 * nothing.
 */
#pragma once

#include "canvas.h"
#include "key.h"
#include "orbitalfs/base/loop.h"
#include "orbitalfs/base/problem.h"

enum { PANEL_USUAL_BRIGHTNESS = -1 };

/* Any callback may be NULL. None may destroy the panel. */
struct panel_options {
	const char *mount; /* from --mount, or NULL */
	const char *name;  /* the page's; it must outlive the panel */
	int priority;
	bool stacked;  /* the page is NAME-N at priority + N, above all others of that name */
	bool greeting; /* the daemon removes the page once anything else is drawn */
	bool secret;   /* the daemon hides the page's digits from readers of its files */

	void *data;
	void (*pressed)(void *data, enum key key, struct span name);
	void (*shown)(void *data, bool showing);

	/* -ENOTCONN: the daemon has gone. -ENODEV: the page was removed; a greeting stays away. */
	void (*lost)(void *data, int reason);

	/* The page is empty, and the display may have another size. Draw again. */
	void (*restored)(void *data);
};

struct panel;

/* Takes four of the loop's watches at most. -EBUSY means that it is too late for a greeting. */
int panel_create(struct loop *loop, const struct panel_options *options, struct panel **created,
		 struct problem *problem);
void panel_destroy(struct panel *panel);

/* Makes `canvas` a blank one of the display's size. */
void panel_blank_canvas(const struct panel *panel, struct canvas *canvas);

/* Writes the text and the cursor, if they have changed. */
int panel_draw(struct panel *panel, const struct canvas *canvas);

/* Writes a line for each row, for rows that may be longer than the glass. */
int panel_draw_text(struct panel *panel, struct span lines);

int panel_set_priority(struct panel *panel, int priority);

/* In percent, or PANEL_USUAL_BRIGHTNESS. It does nothing on a model without brightness. */
int panel_set_brightness(struct panel *panel, int percent);

/* While set, and while the page shows, presses go to `pressed` alone. -ENOENT without a keypad. */
int panel_capture_keys(struct panel *panel, bool capture);

/* The meanings of the keys. They are read when the page is made, at a capture, and on request. */
void panel_read_key_layout(struct panel *panel);
const struct key_layout *panel_key_layout(const struct panel *panel);

bool panel_is_showing(const struct panel *panel);
const char *panel_mount_path(const struct panel *panel);

/* Borrowed descriptors for mount_read() and mount_write(); -1 while the panel is not attached. */
int panel_top_folder(const struct panel *panel);
int panel_page_folder(const struct panel *panel);
