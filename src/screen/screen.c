#include "orbitalfs/screen/screen.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "alert.h"
#include "orbitalfs/screen/page.h"
#include "slots.h"

struct screen {
	struct geometry geometry;
	struct screen_times times;
	struct slots slots;

	struct page *pages[1 + MAX_PAGES]; /* the root, then the others from the oldest */
	int page_count;
	int shown;
	bool shown_was_removed; /* and `shown` is the page before it */
	usec_t turn_began;      /* NEVER while no other page waits for a turn */

	struct alert alert;
	bool shows_alert;                           /* as of the last render */
	struct slot_entry page_glyphs[GLYPH_SLOTS]; /* the slots before the alert, to be put back */
};

/* Some of the pages, by their place in the screen's list. */
struct page_set {
	bool includes[1 + MAX_PAGES];
	int count;
};

struct screen *screen_create(const struct geometry *geometry)
{
	const struct screen_times times = {.alert = 5 * SECOND, .turn = 5 * SECOND};
	struct screen *screen = CLONE(struct screen, *geometry, times, .turn_began = NEVER);
	struct page *root;

	if (screen && screen_add_page(screen, "/", &root) == 0)
		return screen;

	free(screen);
	return NULL;
}

void screen_set_geometry(struct screen *screen, const struct geometry *geometry)
{
	screen->geometry = *geometry;
}

void screen_destroy(struct screen *screen)
{
	if (!screen)
		return;

	for (int i = 0; i < screen->page_count; i++)
		page_destroy(screen->pages[i]);
	free(screen);
}

struct page *screen_root(struct screen *screen)
{
	return screen->pages[0];
}

int screen_add_page(struct screen *screen, const char *name, struct page **page)
{
	if (screen->page_count > MAX_PAGES)
		return -ENOSPC;

	*page = page_create(&screen->geometry, name);
	if (!*page)
		return -ENOMEM;

	screen->pages[screen->page_count++] = *page;
	return 0;
}

void screen_remove_page(struct screen *screen, struct page *page)
{
	int index = 1;

	while (screen->pages[index] != page)
		index++;

	screen->shown_was_removed |= screen->shown == index;
	if (screen->shown >= index)
		screen->shown--;

	for (screen->page_count--; index < screen->page_count; index++)
		screen->pages[index] = screen->pages[index + 1];
	page_destroy(page);
}

void screen_clear(struct screen *screen)
{
	while (screen->page_count > 1)
		screen_remove_page(screen, screen->pages[screen->page_count - 1]);
	page_clear(screen_root(screen));
	screen->alert = (struct alert){0};
}

const char *screen_shown_page(const struct screen *screen)
{
	return page_name(screen->pages[screen->shown_was_removed ? 0 : screen->shown]);
}

bool screen_shows_alert(const struct screen *screen)
{
	return screen->shows_alert;
}

void screen_set_alert(struct screen *screen, struct span text, usec_t now)
{
	alert_raise(&screen->alert, &screen->geometry, text, now, screen->times.alert);
}

struct screen_times *screen_times(struct screen *screen)
{
	return &screen->times;
}

void screen_set_glyph(struct screen *screen, int slot, const struct glyph *glyph)
{
	slots_reserve(&screen->slots, slot, glyph);
}

bool screen_is_users_slot(const struct screen *screen, int slot)
{
	return screen->slots.reserved[slot];
}

const struct glyph *screen_glyph(const struct screen *screen, int slot)
{
	return slots_glyph(&screen->slots, slot);
}

/* Of the pages that are neither blank nor timed out, those with the highest priority. */
static struct page_set top_priority_pages(const struct screen *screen, usec_t now)
{
	struct page_set top = {0};
	int highest = INT_MIN;

	for (int i = 0; i < screen->page_count; i++) {
		const struct page *page = screen->pages[i];
		const int priority = page_options(page)->priority;

		if (priority < highest || now >= page_expiry(page) || !page_holds_something(page))
			continue;
		if (priority > highest)
			top = (struct page_set){0};

		highest = priority;
		top.includes[i] = true;
		top.count++;
	}
	return top;
}

static usec_t turn_end(const struct screen *screen)
{
	return screen->turn_began == NEVER ? NEVER : screen->turn_began + screen->times.turn;
}

static void show_next_page(struct screen *screen, const struct page_set *top)
{
	screen->shown = top->count ? (screen->shown + 1) % screen->page_count : 0;
	while (top->count && !top->includes[screen->shown])
		screen->shown = (screen->shown + 1) % screen->page_count;

	screen->shown_was_removed = false;
	screen->turn_began = NEVER;
}

/* Pages do not rotate under an alert. Returns when to choose again, or NEVER. */
static usec_t choose_page(struct screen *screen, usec_t now)
{
	const struct page_set top = top_priority_pages(screen, now);

	if (screen->shows_alert || top.count < 2)
		screen->turn_began = NEVER;
	if (screen->shown_was_removed || !top.includes[screen->shown] || now >= turn_end(screen))
		show_next_page(screen, &top);
	if (!screen->shows_alert && top.count > 1)
		screen->turn_began = MIN(screen->turn_began, now);

	const usec_t expiry = top.count ? page_expiry(screen->pages[screen->shown]) : NEVER;
	return MIN(expiry, turn_end(screen));
}

usec_t screen_render(struct screen *screen, usec_t now, struct frame *frame)
{
	const bool shows_alert = alert_is_showing(&screen->alert, now);
	uint32_t cells[MAX_CELLS];

	if (shows_alert && !screen->shows_alert)
		memcpy(screen->page_glyphs, screen->slots.entries, sizeof(screen->page_glyphs));
	if (!shows_alert && screen->shows_alert)
		memcpy(screen->slots.entries, screen->page_glyphs, sizeof(screen->page_glyphs));
	screen->shows_alert = shows_alert;

	const usec_t next_choice = choose_page(screen, now);
	const usec_t next_move = screen->shows_alert
					 ? alert_draw(&screen->alert, &screen->geometry, now, cells)
					 : page_draw(screen->pages[screen->shown], now, cells);

	slots_assign(&screen->slots, &screen->geometry, cells, frame);
	return MIN(next_choice, next_move);
}
