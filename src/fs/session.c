#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "capture.h"
#include "orbitalfs/fs/changes.h"
#include "orbitalfs/fs/mountpoint.h"
#include "orbitalfs/fs/tables.h"
#include "orbitalfs/fs/waiter.h"

enum {
	/* A larger write could keep the loop from the line for too long. */
	WRITE_LIMIT = 8192,
	/* Past this many, the kernel holds RELEASE back, and a later read could overtake its text.
	 */
	BACKGROUND_LIMIT = 1024,
};

bool fs_is_notifier(fuse_req_t request)
{
	const struct fs *fs = fuse_req_userdata(request);

	return fs->notifier.pid && fuse_req_ctx(request)->pid == fs->notifier.pid;
}

struct node *fs_node(fuse_req_t request, fuse_ino_t inode)
{
	const struct fs *fs = fuse_req_userdata(request);

	return inode == FUSE_ROOT_ID ? fs->root : (struct node *)(uintptr_t)inode;
}

fuse_ino_t fs_inode(const struct node *node)
{
	return node->parent || node->removed ? (uintptr_t)node : FUSE_ROOT_ID;
}

static void set_error(struct fs *fs, const char *text)
{
	buffer_clear(&fs->error);
	buffer_append_line(&fs->error, span_of(text));
	attributes_expire(fs, node_child(fs->root, "error"));
}

void fs_explain(struct fs *fs, const struct node *node, const char *name, const char *reason)
{
	struct buffer path = {0};
	struct problem problem;

	if (!reason[0])
		return;

	node_path(node, &path);
	if (name)
		buffer_printf(&path, "%s%s", path.length ? "/" : "", name);
	problem_describe(&problem, "%.*s: %s", (int)path.length, buffer_span(&path).bytes, reason);
	set_error(fs, problem.text);
	buffer_finish(&path);
}

void fs_refuse(fuse_req_t request, int error, const struct node *node, const char *name,
	       const char *reason)
{
	fs_explain(fuse_req_userdata(request), node, name, reason);
	fuse_reply_err(request, -error);
}

void fs_add_event(struct fs *fs, struct span subject, struct span value)
{
	events_add(&fs->events, subject, value);
	waiters_wake(fs);
	handles_wake(fs, NULL);
}

static void handle_changed(void *data)
{
	struct fs *fs = data;

	if (!fs->root)
		return;

	waiters_wake(fs);
	handles_wake_answered(fs);
	changes_expect(fs);
}

static void handle_key(void *data, struct span name, bool pressed)
{
	struct fs *fs = data;

	if (fs->root && capture_key(fs, name, pressed))
		return;

	if (pressed) {
		keys_add(&fs->keys, name);
		handle_changed(fs);
	}
	fs_add_event(fs, span_of(pressed ? "key" : "release"), name);
}

static void handle_failed(void *data, const char *text)
{
	struct fs *fs = data;

	if (fs->root)
		set_error(fs, text);
}

static void handle_init(void *data, struct fuse_conn_info *connection)
{
	connection->want &= FUSE_CAP_ATOMIC_O_TRUNC | FUSE_CAP_PARALLEL_DIROPS;
	connection->max_write = WRITE_LIMIT;
	connection->max_background = BACKGROUND_LIMIT;
}

static void handle_request(void *data, short revents)
{
	struct fs *fs = data;
	const int size = fuse_session_receive_buf(fs->session, &fs->request);

	if (size > 0)
		fuse_session_process_buf(fs->session, &fs->request);
	if (size == 0 || (size < 0 && size != -EAGAIN && size != -EINTR)) {
		waiters_interrupt_all(fs);
		handles_destroy_all(fs, true);
		fs_unmount(fs);
	}
}

static int create_session(struct fs *fs)
{
	struct fuse_lowlevel_ops operations = {.init = handle_init};
	struct fuse_args arguments = {0};
	char *options = NULL;
	char source[256];

	attributes_add_operations(&operations);
	folders_add_operations(&operations);
	handles_add_operations(&operations);
	reading_add_operations(&operations);
	writing_add_operations(&operations);

	snprintf(source, sizeof(source), "fsname=%s", device_status(fs->device).name);
	if (!fuse_opt_add_opt(&options, "default_permissions,subtype=orbitalfs") &&
	    !fuse_opt_add_opt_escaped(&options, source) &&
	    !(fs->options.allow_other && fuse_opt_add_opt(&options, "allow_other")) &&
	    !fuse_opt_add_arg(&arguments, "orbitalfs") && !fuse_opt_add_arg(&arguments, "-o") &&
	    !fuse_opt_add_arg(&arguments, options))
		fs->session = fuse_session_new(&arguments, &operations, sizeof(operations), fs);

	fuse_opt_free_args(&arguments);
	free(options);
	return fs->session ? 0 : -ENOMEM;
}

static int mount(struct fs *fs, struct problem *problem)
{
	const char *path = fs->options.mountpoint;
	const int error = mountpoint_prepare(path, problem);

	if (error)
		return error;
	if (create_session(fs))
		return problem_set(problem, -ENOMEM, "out of memory");
	if (fuse_session_mount(fs->session, path) != 0)
		return problem_set(
			problem, -EPERM,
			"cannot mount on %s; it takes a folder that you may write to, "
			"/dev/fuse and the fuse3 package%s",
			path,
			fs->options.allow_other ? ", and user_allow_other in /etc/fuse.conf" : "");

	notifier_bind(&fs->notifier);

	/* A request can be withdrawn between poll() and read(). */
	fs->requests = (struct watch){fuse_session_fd(fs->session), POLLIN, handle_request, fs};
	fcntl(fs->requests.fd, F_SETFL, O_NONBLOCK);
	return 0;
}

int fs_create(struct fs **result, const struct fs_options *options, int rundir, struct loop *loop,
	      struct device *device, struct problem *problem)
{
	struct fs *fs = calloc(1, sizeof(*fs));

	if (!fs)
		return problem_set(problem, -ENOMEM, "out of memory");

	fs->options = *options;
	fs->loop = loop;
	fs->device = device;
	fs->parts = device_parts(device);
	waiters_init(fs);
	changes_init(fs);
	notifier_init(&fs->notifier, loop, options->mountpoint);
	device_listen(device,
		      &(struct device_listener){handle_changed, handle_key, handle_failed, fs});

	int error = keys_open(&fs->keys, rundir, options, problem);
	if (!error)
		error = mount(fs, problem);

	if (error)
		fs_destroy(fs);
	else
		*result = fs;
	return error;
}

int fs_serve(struct fs *fs)
{
	static const struct file root = {0};
	static const struct file *const tables[] = {
		page_files,   screen_files, setting_files, glyph_files,  keypad_files,
		sensor_files, bus_files,    config_files,  module_files,
	};

	fs->root = node_create(NULL, &root, "", 0);
	if (!fs->root)
		return -ENOMEM;

	fs->root->page = screen_root(display_screen(fs->parts->display));
	for (size_t i = 0; i < ARRAY_LENGTH(tables); i++)
		if (node_add_table(fs->root, tables[i]))
			return -ENOMEM;

	changes_look(fs);
	notifier_start(&fs->notifier);
	return loop_add_watch(fs->loop, &fs->requests);
}

bool fs_is_mounted(const struct fs *fs)
{
	return fs->session;
}

void fs_unmount(struct fs *fs)
{
	if (!fs->session)
		return;

	waiters_interrupt_all(fs);
	handles_destroy_all(fs, false);
	loop_remove_watch(fs->loop, &fs->requests);
	fuse_session_unmount(fs->session);
	fuse_session_destroy(fs->session);
	fs->session = NULL;

	notifier_stop(&fs->notifier);
	timer_cancel(&fs->changes_timer);
	node_destroy_all(fs->root);
	node_destroy_all(fs->orphans);
	fs->root = NULL;
	fs->orphans = NULL;
}

void fs_destroy(struct fs *fs)
{
	fs_unmount(fs);
	keys_close(&fs->keys);
	buffer_finish(&fs->error);
	free(fs->request.mem);
	free(fs);
}
