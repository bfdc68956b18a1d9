/* Writing to the files of one page. Text and a cursor that have not changed are not sent again. */
#pragma once

#include "canvas.h"

enum { CURSOR_TEXT_SIZE = 40 };

struct page_writer {
	int folder; /* -1 while it is closed */
	int screen;
	struct buffer last_frame;
	char last_cursor[CURSOR_TEXT_SIZE];
};

#define PAGE_WRITER_CLOSED ((struct page_writer){.folder = -1, .screen = -1})

/* Opens pages/NAME and turns its cursor off. The writer needs closing even if this fails. */
int page_writer_open(struct page_writer *writer, int top_folder, const char *name);
void page_writer_close(struct page_writer *writer);

int page_writer_draw(struct page_writer *writer, const struct canvas *canvas);
int page_writer_draw_text(struct page_writer *writer, struct span lines);
int page_writer_set_priority(const struct page_writer *writer, int priority);

/* A negative percentage follows the top folder. */
int page_writer_set_brightness(const struct page_writer *writer, int percent);
