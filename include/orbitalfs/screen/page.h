/* Rows and the widgets over them. Functions that take `now` count as a write to the page. */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/screen/frame.h"

enum { MAX_WIDGETS = 64 };

enum overflow {
	OVERFLOW_CLIP,
	OVERFLOW_SCROLL,
};

struct page_options {
	enum overflow overflow;
	int priority;
	usec_t timeout; /* 0 means never */
};

struct page;
struct widget;

/* Rows count from 0. The text is whole, as written, and valid until the row next changes. */
struct span page_row(const struct page *page, int row);
int page_set_row(struct page *page, int row, struct span text, usec_t now);

/* Enters the line at the bottom, wrapped, and pushes the rows up. */
int page_log(struct page *page, struct span line, usec_t now);

const struct page_options *page_options(const struct page *page);
struct page_options *page_change_options(struct page *page, usec_t now);

/* The page owns its widgets, and draws later ones on top. -ENOSPC beyond MAX_WIDGETS. */
int page_add_widget(struct page *page, struct widget **widget);
void page_remove_widget(struct page *page, struct widget *widget);

/* The rest is for the screen, which owns the pages. */
struct page *page_create(const struct geometry *geometry, const char *name);
void page_clear(struct page *page);
void page_destroy(struct page *page);
const char *page_name(const struct page *page);

/* When its timeout hides the page, or NEVER. */
usec_t page_expiry(const struct page *page);
bool page_holds_something(const struct page *page);

/* Gives every cell a shape. Returns when one next changes, or NEVER. */
usec_t page_draw(struct page *page, usec_t now, uint32_t *cells);
