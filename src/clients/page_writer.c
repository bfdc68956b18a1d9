#include "page_writer.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "mount.h"

/* For the files that some models lack. */
static int write_if_present(const struct page_writer *writer, const char *file, const char *text)
{
	const int error = mount_write(writer->folder, file, span_of(text));

	return error == -ENOENT ? 0 : error;
}

int page_writer_open(struct page_writer *writer, int top_folder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "pages/%s", name);
	writer->folder = openat(top_folder, path, O_PATH | O_DIRECTORY | O_CLOEXEC);
	if (writer->folder < 0)
		return -errno;

	writer->screen = openat(writer->folder, "screen", O_WRONLY | O_CLOEXEC);
	if (writer->screen < 0)
		return -errno;

	strcpy(writer->last_cursor, "off\n");
	return write_if_present(writer, "cursor", writer->last_cursor);
}

void page_writer_close(struct page_writer *writer)
{
	if (writer->screen >= 0)
		close(writer->screen);
	if (writer->folder >= 0)
		close(writer->folder);
	buffer_finish(&writer->last_frame);
	*writer = PAGE_WRITER_CLOSED;
}

int page_writer_draw_text(struct page_writer *writer, struct span lines)
{
	if (span_equals(lines, buffer_span(&writer->last_frame)))
		return 0;

	buffer_clear(&writer->last_frame);
	if (pwrite(writer->screen, lines.bytes, lines.length, 0) < 0)
		return -errno;

	buffer_append(&writer->last_frame, lines.bytes, lines.length);
	return 0;
}

static void format_cursor(const struct canvas *canvas, enum canvas_cursor cursor,
			  char text[CURSOR_TEXT_SIZE])
{
	if (cursor == CANVAS_CURSOR_OFF)
		snprintf(text, CURSOR_TEXT_SIZE, "off\n");
	else
		snprintf(text, CURSOR_TEXT_SIZE, "%s %d %d\n",
			 cursor == CANVAS_CURSOR_BLOCK ? "block" : "underline",
			 canvas->cursor_column + 1, canvas->cursor_row + 1);
}

static int draw_cursor(struct page_writer *writer, const struct canvas *canvas)
{
	char text[CURSOR_TEXT_SIZE];

	format_cursor(canvas, canvas->cursor, text);
	if (strcmp(text, writer->last_cursor) == 0)
		return 0;

	memcpy(writer->last_cursor, text, sizeof(text));
	const int error = write_if_present(writer, "cursor", text);
	if (error != -EINVAL || canvas->cursor != CANVAS_CURSOR_UNDERLINE)
		return error;

	format_cursor(canvas, CANVAS_CURSOR_BLOCK, text);
	return write_if_present(writer, "cursor", text);
}

int page_writer_draw(struct page_writer *writer, const struct canvas *canvas)
{
	struct buffer lines = {0};

	canvas_format(canvas, &lines);
	const int error =
		lines.failed ? -ENOMEM : page_writer_draw_text(writer, buffer_span(&lines));
	buffer_finish(&lines);
	return error ? error : draw_cursor(writer, canvas);
}

int page_writer_set_priority(const struct page_writer *writer, int priority)
{
	char text[16];

	snprintf(text, sizeof(text), "%d\n", priority);
	return mount_write(writer->folder, "priority", span_of(text));
}

int page_writer_set_brightness(const struct page_writer *writer, int percent)
{
	char text[16] = "\n";

	if (percent >= 0)
		snprintf(text, sizeof(text), "%d%%\n", percent);
	return write_if_present(writer, "brightness", text);
}
