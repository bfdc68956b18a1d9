/* What the module is, and how it is doing. */
#include "files.h"

static int show_status(struct call *call)
{
	return show_line(call, "%s", device_status(call->fs->device).online ? "online" : "offline");
}

static int show_error(struct call *call)
{
	return show_text(call, buffer_span(&call->fs->error));
}

static int show_model(struct call *call)
{
	return show_line(call, "%s", call->profile->model->name);
}

static int show_type(struct call *call)
{
	const uint8_t type = device_status(call->fs->device).identity.type;

	return type ? show_line(call, "0x%02x", type) : 0;
}

static int show_firmware(struct call *call)
{
	const uint8_t version = device_status(call->fs->device).identity.version;

	return version ? show_line(call, "%x.%x", version >> 4, version & 0xf) : 0;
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
	return show_line(call, "%s", device_status(call->fs->device).name);
}

static const struct file info_files[] = {
	{"model", show_model},
	{"type", show_type, .needs = FEATURE_REPLIES},
	{"firmware", show_firmware, .needs = FEATURE_REPLIES},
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
