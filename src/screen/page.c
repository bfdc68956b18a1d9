#include "orbitalfs/screen/page.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "label.h"
#include "orbitalfs/screen/widget.h"

struct page {
	struct geometry geometry;
	struct label rows[MAX_ROWS];
	struct page_options options;
	usec_t written_at;
	struct widget *widgets[MAX_WIDGETS];
	int widget_count;
	char name[];
};

struct page *page_create(const struct geometry *geometry, const char *name)
{
	const size_t name_size = strlen(name) + 1;
	struct page *page = calloc(1, sizeof(*page) + name_size);

	if (!page)
		return NULL;

	page->geometry = *geometry;
	memcpy(page->name, name, name_size);
	return page;
}

void page_clear(struct page *page)
{
	for (int i = 0; i < page->widget_count; i++)
		widget_destroy(page->widgets[i]);
	for (int row = 0; row < MAX_ROWS; row++)
		label_finish(&page->rows[row]);
	page->widget_count = 0;
	page->options.overflow = OVERFLOW_CLIP;
}

void page_destroy(struct page *page)
{
	page_clear(page);
	free(page);
}

const char *page_name(const struct page *page)
{
	return page->name;
}

struct span page_row(const struct page *page, int row)
{
	return label_text(&page->rows[row]);
}

int page_set_row(struct page *page, int row, struct span text, usec_t now)
{
	page->written_at = now;
	return label_set(&page->rows[row], text);
}

/* Takes from `rest` the text of one row's cells. */
static struct span take_row(struct span *rest, int columns)
{
	struct text_reader reader = {*rest};
	struct span row = *rest;
	uint32_t cells[MAX_COLUMNS];

	text_fill(&reader, cells, columns);
	if (reader.voicing) { /* a voiced kana takes two cells, and moves to the next row whole */
		reader = (struct text_reader){*rest};
		text_fill(&reader, cells, MAX(columns - 1, 1));
	}
	*rest = text_is_blank(reader.rest) ? (struct span){0} : reader.rest;
	row.length -= rest->length;
	return row;
}

int page_log(struct page *page, struct span line, usec_t now)
{
	const int last = page->geometry.rows - 1;
	int error;

	do {
		label_finish(&page->rows[0]);
		memmove(page->rows, page->rows + 1, last * sizeof(*page->rows));
		page->rows[last] = (struct label){0};
		error = page_set_row(page, last, take_row(&line, page->geometry.columns), now);
	} while (!error && line.length);
	return error;
}

const struct page_options *page_options(const struct page *page)
{
	return &page->options;
}

struct page_options *page_change_options(struct page *page, usec_t now)
{
	page->written_at = now;
	return &page->options;
}

usec_t page_expiry(const struct page *page)
{
	return page->options.timeout ? page->written_at + page->options.timeout : NEVER;
}

int page_add_widget(struct page *page, struct widget **widget)
{
	if (page->widget_count == MAX_WIDGETS)
		return -ENOSPC;

	*widget = widget_create(&page->geometry, &page->written_at);
	if (!*widget)
		return -ENOMEM;

	page->widgets[page->widget_count++] = *widget;
	return 0;
}

void page_remove_widget(struct page *page, struct widget *widget)
{
	int kept = 0;

	for (int i = 0; i < page->widget_count; i++)
		if (page->widgets[i] != widget)
			page->widgets[kept++] = page->widgets[i];
	page->widget_count = kept;
	widget_destroy(widget);
}

bool page_holds_something(const struct page *page)
{
	for (int row = 0; row < page->geometry.rows; row++)
		if (page->rows[row].has_text)
			return true;
	for (int i = 0; i < page->widget_count; i++)
		if (widget_holds_something(page->widgets[i]))
			return true;
	return false;
}

usec_t page_draw(struct page *page, usec_t now, uint32_t *cells)
{
	const struct label_box box = {page->geometry.columns, ALIGN_LEFT, page->options.overflow};
	usec_t soonest = NEVER;

	for (int row = 0; row < page->geometry.rows; row++) {
		const usec_t next =
			label_draw(&page->rows[row], &box, now, cells + row * box.width);

		soonest = MIN(soonest, next);
	}
	for (int i = 0; i < page->widget_count; i++) {
		const usec_t next = widget_draw(page->widgets[i], now, cells);

		soonest = MIN(soonest, next);
	}
	return soonest;
}
