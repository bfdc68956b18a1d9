/*
 * Everything that can be shown: pages, the alert and the user's glyphs. Pure: time is
 * an argument. Text is valid UTF-8 without line endings, and is copied. Changes are cheap; the
 * work is done in screen_render().
 */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/screen/frame.h"

enum { MAX_PAGES = 64 };

/* Both are above 0. */
struct screen_times {
	usec_t alert;
	usec_t turn; /* of each page, among those that rotate */
};

struct screen;
struct page;

struct screen *screen_create(const struct geometry *geometry);
void screen_destroy(struct screen *screen);

/* For a module that turns out to have other abilities. Its size has to be the same. */
void screen_set_geometry(struct screen *screen, const struct geometry *geometry);

/* The screen owns its pages. -ENOSPC beyond MAX_PAGES, which does not count the root. */
struct page *screen_root(struct screen *screen);
int screen_add_page(struct screen *screen, const char *name, struct page **page);
void screen_remove_page(struct screen *screen, struct page *page);

/* Removes the alert, the pages and all that the root holds. The user's glyphs stay. */
void screen_clear(struct screen *screen);

/* The name of the page that the last render chose, alert or not. The root's is "/". */
const char *screen_shown_page(const struct screen *screen);

/* Whether the last render showed the alert over that page. */
bool screen_shows_alert(const struct screen *screen);

/* LF starts a new row. Blank text dismisses the alert. */
void screen_set_alert(struct screen *screen, struct span text, usec_t now);

/* The screen's timings, which the caller may change. */
struct screen_times *screen_times(struct screen *screen);

/* Reserves a slot for the user's glyph; NULL frees it for automatic use. */
void screen_set_glyph(struct screen *screen, int slot, const struct glyph *glyph);
bool screen_is_users_slot(const struct screen *screen, int slot);

/* The user's glyph, else the one that the last render put there, else NULL. */
const struct glyph *screen_glyph(const struct screen *screen, int slot);

/* Composes the picture. Returns when it next changes by itself, or NEVER. */
usec_t screen_render(struct screen *screen, usec_t now, struct frame *frame);
