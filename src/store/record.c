/*
 * The format: a line "orbitalfs-resume VERSION BOOT_ID MODEL"; for each entry a line "KEY<tab>SIZE"
 * and then SIZE bytes and a newline; and a line "end HASH", where HASH is span_hash() of all before
 * that line in 8 hex digits. A reader ignores keys that it does not know.
 *
 * Nothing is synced to disk: a record only has to outlast a process, never the kernel.
 */
#include "orbitalfs/store/record.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/fs.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "file.h"
#include "orbitalfs/base/log.h"
#include "orbitalfs/base/parse.h"

#define BOOT_ID_FILE "/proc/sys/kernel/random/boot_id"
#define HEADER "orbitalfs-resume 1 %s %s\n"
#define TRAILER "end %08x\n"

enum {
	TRAILER_SIZE = sizeof("end 12345678\n") - 1,
	SIZE_LIMIT = 64 * 1024 * 1024, /* more than every page and widget can hold */
	FILE_NAME_SIZE = 64,
};

void record_add(struct buffer *entries, struct span key, struct span value)
{
	buffer_printf(entries, "%.*s\t%zu\n", (int)key.length, key.bytes, value.length);
	buffer_append_line(entries, value);
}

bool record_take(struct span *rest, struct span *key, struct span *value)
{
	struct problem ignored;
	struct span line;
	int size;

	if (!span_take_line(rest, &line))
		return false;

	*key = span_take_word(&line, "\t");
	if (parse_number(line, 0, INT_MAX, &size, &ignored) || (size_t)size >= rest->length)
		return false;

	*value = (struct span){rest->bytes, (size_t)size};
	*rest = span_after(*rest, (size_t)size + 1);
	return true;
}

/* The kernel's random name for this boot. Empty if it cannot be read. */
static const char *boot_id(void)
{
	static char id[37];
	struct buffer text = {0};

	if (!id[0] && file_read(AT_FDCWD, BOOT_ID_FILE, sizeof(id), &text) == 0)
		snprintf(id, sizeof(id), "%.*s", (int)text.length, buffer_span(&text).bytes);
	buffer_finish(&text);
	return id;
}

/* Returns why the text cannot be believed; or NULL, with only its entries left in `text`. */
static const char *check(const struct record *record, struct span *text)
{
	char expected[128];

	if (text->length < TRAILER_SIZE)
		return "it is damaged";

	text->length -= TRAILER_SIZE;
	snprintf(expected, sizeof(expected), TRAILER, span_hash(*text));
	if (memcmp(text->bytes + text->length, expected, TRAILER_SIZE) != 0)
		return "it is damaged";

	snprintf(expected, sizeof(expected), HEADER, boot_id(), record->model);
	if (!boot_id()[0] || !span_starts_with(*text, expected))
		return "it is from another boot, model or release";

	*text = span_after(*text, strlen(expected));
	return NULL;
}

static void set_aside(const struct record *record, const char *reason)
{
	char name[FILE_NAME_SIZE];

	snprintf(name, sizeof(name), "%s.rejected", record->name);
	if (renameat(record->directory, record->name, record->directory, name) < 0)
		record_remove(record);
	log_warning("cannot resume from %s in the runtime directory, so it is set aside: %s",
		    record->name, reason);
}

void record_load(const struct record *record, struct buffer *entries)
{
	struct buffer file = {0};
	const int error = file_read(record->directory, record->name, SIZE_LIMIT, &file);
	struct span text = buffer_span(&file);
	const char *reason = error ? strerror(-error) : check(record, &text);

	if (!reason)
		buffer_append(entries, text.bytes, text.length);
	else if (error != -ENOENT)
		set_aside(record, reason);
	buffer_finish(&file);
}

static int replace_file(const struct record *record, struct span text)
{
	const int directory = record->directory;
	char name[FILE_NAME_SIZE];

	snprintf(name, sizeof(name), "%s.new", record->name);
	int error = file_create(directory, name, text, false);

	/* If the directory is on ext4, renaming over a file would write the new one to the disk. */
	if (!error &&
	    syscall(SYS_renameat2, directory, name, directory, record->name, RENAME_EXCHANGE) < 0 &&
	    renameat(directory, name, directory, record->name) < 0)
		error = -errno;
	unlinkat(directory, name, 0);
	return error;
}

void record_save(struct record *record, const struct buffer *entries)
{
	struct buffer text = {0};

	buffer_printf(&text, HEADER, boot_id(), record->model);
	buffer_append(&text, buffer_span(entries).bytes, entries->length);
	buffer_printf(&text, TRAILER, span_hash(buffer_span(&text)));

	const int error =
		text.failed || entries->failed ? -ENOMEM : replace_file(record, buffer_span(&text));
	buffer_finish(&text);

	if (error)
		record_remove(record);
	if (error && !record->failing)
		log_warning("cannot write %s in the runtime directory, so nothing will resume: %s",
			    record->name, strerror(-error));
	record->failing = error != 0;
}

void record_remove(const struct record *record)
{
	unlinkat(record->directory, record->name, 0);
}
