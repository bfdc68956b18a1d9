/* What the module is, and how it is doing. */
#include "orbitalfs/fs/session.h"
#include "orbitalfs/fs/tables.h"

static int show_text(struct call *call, const char *text)
{
	buffer_append_line(call->out, span_of(text));
	return 0;
}

static int show_status(struct call *call)
{
	return show_text(call, device_status(call->device).online ? "online" : "offline");
}

static int show_error(struct call *call)
{
	buffer_append(call->out, call->fs->error.bytes, call->fs->error.length);
	return 0;
}

static int show_model(struct call *call)
{
	return show_text(call, call->profile->model->name);
}

static int show_type(struct call *call)
{
	const uint8_t type = device_status(call->device).identity.type;

	if (type)
		buffer_printf(call->out, "0x%02x\n", type);
	return 0;
}

static int show_firmware(struct call *call)
{
	const uint8_t version = device_status(call->device).identity.version;

	if (version)
		buffer_printf(call->out, "%x.%x\n", version >> 4, version & 0xf);
	return 0;
}

static int show_columns(struct call *call)
{
	return show_number(call, call->profile->columns);
}

static int show_rows(struct call *call)
{
	return show_number(call, call->profile->rows);
}

static int show_device(struct call *call)
{
	return show_text(call, device_status(call->device).name);
}

static const struct file info_files[] = {
	{"model", show_model},
	{"type", show_type},
	{"firmware", show_firmware},
	{"columns", show_columns},
	{"rows", show_rows},
	{"device", show_device},
	{0},
};

const struct file module_files[] = {
	{"status", show_status, .flags = FILE_WATCHED | FILE_REPORTED},
	{"error", show_error},
	{"info", .children = info_files},
	{"metrics", show_metrics, .flags = FILE_FANS},
	{0},
};
