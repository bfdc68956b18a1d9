#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "file.h"
#include "orbitalfs/base/log.h"
#include "orbitalfs/store/state.h"

#define FILE_NAME "state"
#define NEW_FILE_NAME "state.new"

enum {
	SIZE_LIMIT = 256 * 1024,
	DAMAGED_COPIES = 100,
};

static int set_aside(int directory)
{
	for (int i = 1; i <= DAMAGED_COPIES; i++) {
		char name[32];

		snprintf(name, sizeof(name), FILE_NAME ".damaged%d", i);
		if (faccessat(directory, name, F_OK, AT_SYMLINK_NOFOLLOW) == 0)
			continue;
		if (renameat(directory, FILE_NAME, directory, name) < 0)
			return -errno;

		log_warning(
			"the state file is damaged; using its sound lines, and keeping it as %s",
			name);
		return 0;
	}
	return -EEXIST;
}

void state_load(struct state *state, int directory)
{
	struct buffer text = {0};
	int error = file_read(directory, FILE_NAME, SIZE_LIMIT, &text);

	*state = (struct state){.directory = directory};
	if (!error)
		error = state_parse(state, buffer_span(&text));
	buffer_finish(&text);

	state->changed = error == -EBADMSG;
	if (error == -EBADMSG && set_aside(directory) == 0) {
		state_save(state);
	} else if (error && error != -ENOENT) {
		log_warning("the state file is left alone, and nothing will be stored: %s",
			    error == -EPROTO    ? "it is from a later release"
			    : error == -EBADMSG ? "it is damaged and cannot be moved"
						: strerror(-error));
		close(directory);
		state->directory = -1;
	}
}

static int replace_file(int directory, struct span text)
{
	int error = file_create(directory, NEW_FILE_NAME, text, true);

	if (!error &&
	    (renameat(directory, NEW_FILE_NAME, directory, FILE_NAME) < 0 || fsync(directory) < 0))
		error = -errno;
	if (error)
		unlinkat(directory, NEW_FILE_NAME, 0);
	return error;
}

void state_save(struct state *state)
{
	struct buffer text = {0};

	if (!state->changed || state->directory < 0)
		return;

	state_format(state, &text);
	const int error =
		text.failed ? -ENOMEM : replace_file(state->directory, buffer_span(&text));
	buffer_finish(&text);

	if (error && !state->failing)
		log_warning(
			"cannot write the state file, so changes will not outlast a restart: %s",
			strerror(-error));
	state->failing = error != 0;
	state->changed = error != 0;
}
