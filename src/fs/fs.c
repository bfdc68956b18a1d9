/* Mounts and unmounts, and passes on what the kernel and the device have to say. */
#include <errno.h>
#include <stdio.h>

#include "capture.h"
#include "changes.h"
#include "error_file.h"
#include "files/files.h"
#include "mountpoint.h"
#include "operations/operations.h"

static void on_changed(void *data)
{
	struct fs *fs = data;

	if (!fs->root)
		return;

	waiters_wake(fs);
	pollers_wake_answered(fs);
	changes_scan_soon(fs);
}

static void on_key(void *data, struct span name, bool pressed)
{
	struct fs *fs = data;

	if (fs->root && capture_key(fs, name, pressed))
		return;

	if (pressed) {
		key_fifo_add(&fs->keys, name);
		on_changed(fs);
	}
	changes_add_event(fs, span_of(pressed ? "key" : "release"), name);
}

static void on_failed(void *data, const char *text)
{
	struct fs *fs = data;

	if (fs->root)
		error_file_set(fs, text);
}

static void on_request(void *data, short revents)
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
	struct fuse_args arguments = {0};
	char *options = NULL;
	char source[256];

	snprintf(source, sizeof(source), "fsname=%s", device_status(fs->device).name);
	if (!fuse_opt_add_opt(&options, "default_permissions,subtype=orbitalfs") &&
	    !fuse_opt_add_opt_escaped(&options, source) &&
	    !(fs->options.allow_other && fuse_opt_add_opt(&options, "allow_other")) &&
	    !fuse_opt_add_arg(&arguments, "orbitalfs") && !fuse_opt_add_arg(&arguments, "-o") &&
	    !fuse_opt_add_arg(&arguments, options))
		fs->session =
			fuse_session_new(&arguments, &fs_operations, sizeof(fs_operations), fs);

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

	notifier_init(&fs->notifier, fs->loop, path);

	/* A request can be withdrawn between poll() and read(). */
	fs->requests = (struct watch){fuse_session_fd(fs->session), POLLIN, on_request, fs};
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
	fs->profile = device_profile(device);
	waiters_init(fs);
	changes_init(fs);
	device_listen(device, &(struct device_listener){on_changed, on_key, on_failed, fs});

	int error = key_fifo_open(&fs->keys, rundir, options, problem);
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
		page_files,   screen_files, setting_files, output_files,
		glyph_files,  keypad_files, sensor_files,  bus_files,
		config_files, module_files, goodbye_files,
	};

	fs->root = node_create(NULL, &root, "", 0);
	if (!fs->root)
		return -ENOMEM;

	fs->screen = display_screen(fs->parts->display);
	fs->root->page = screen_root(fs->screen);
	for (size_t i = 0; i < ARRAY_LENGTH(tables); i++)
		if (node_add_table(fs->root, tables[i]))
			return -ENOMEM;

	screen_record_start(fs, fs->keys.directory);
	changes_scan(fs);
	notifier_start(&fs->notifier);
	return loop_add_watch(fs->loop, &fs->requests);
}

int fs_keys_descriptor(const struct fs *fs)
{
	return fs->keys.fd;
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
	screen_record_stop(fs);
	loop_remove_watch(fs->loop, &fs->requests);
	fuse_session_unmount(fs->session);
	fuse_session_destroy(fs->session);
	fs->session = NULL;

	notifier_stop(&fs->notifier);
	timer_cancel(&fs->scan_timer);
	node_destroy_all(fs->root);
	node_destroy_all(fs->orphans);
	fs->root = NULL;
	fs->orphans = NULL;
}

void fs_destroy(struct fs *fs)
{
	fs_unmount(fs);
	key_fifo_close(&fs->keys, fs->options.resume != RESUME_NONE);
	buffer_finish(&fs->error);
	free(fs->request.mem);
	free(fs);
}
