/* The tree as tables: a file is a row with a name, and functions that show and store it. */
#pragma once

#include "orbitalfs/device/device.h"

struct fs;
struct handle;
struct node;

/* How the bytes written to a handle become calls of `store`. */
enum input_kind {
	INPUT_VALUE,    /* each line that is not blank */
	INPUT_ROW,      /* each line; a blank one only before any other */
	INPUT_WIDGET,   /* as a row; but timed as a value, unless the widget shows text */
	INPUT_LOG,      /* each line */
	INPUT_TRIGGER,  /* each line, whatever it says */
	INPUT_BURST,    /* lines that come together */
	INPUT_FRAME,    /* a line for each row, or fewer before a form feed */
	INPUT_DOCUMENT, /* all of it, at the last close */
	INPUT_BYTES,    /* as they come; `store` returns how many it took */
};

enum file_flag {
	FILE_OWNER_WRITES = 1 << 0, /* it reaches permanent memory, or the module itself */
	FILE_SECRET = 1 << 1,       /* never readable by the world */
	FILE_CLEARS = 1 << 2,       /* emptying it stores empty text */
	FILE_WATCHED = 1 << 3,      /* it changes by itself */
	FILE_REPORTED = 1 << 4,     /* ... and the change goes into `events` */
	FILE_STREAM = 1 << 5,       /* each read takes what `show` has next */
	FILE_LINK = 1 << 6,         /* `show` gives the target */
	FILE_HIDDEN = 1 << 7,       /* found by name, but not listed */
	FILE_CACHED = 1 << 8,       /* only a write or attributes_expire() changes its size */
	FILE_FANS = 1 << 9,         /* whoever looks it up wants the fans polled */
	FILE_DEFAULT = 1 << 10,     /* it holds a setting's value for power-on */
	FILE_PROBE = 1 << 11,       /* it comes and goes with a 1-Wire device */
	FILE_WRITE_ONLY = 1 << 12,  /* although it has `show`, for root to read */
	FILE_PAGE = 1 << 13,        /* the folder of a page */
};

/* One call of `show` or `store`. A failure sets `problem`. */
struct call {
	struct fs *fs;
	struct device *device;
	const struct device_parts *parts;
	const struct profile *profile;
	struct node *node;
	struct handle *handle; /* NULL unless the call comes through an open file */
	uint64_t *position;    /* a stream's own, in the handle */
	struct buffer *out;    /* for `show`, which may return -EAGAIN to be asked again later */
	struct span text;      /* for `store` */
	bool trial;            /* `store` is to give its verdict and change nothing */
	struct problem problem;
};

/* What mkdir makes in a folder. */
struct maker {
	const struct file *file;
	int (*make)(struct call *call);
	void (*unmake)(struct call *call);
};

/* A table ends with an empty row. */
struct file {
	const char *name; /* # stands for the copy's number */
	int (*show)(struct call *call);
	int (*store)(struct call *call);
	enum input_kind input;
	unsigned flags;
	int argument;
	unsigned needs; /* of enum feature */

	/* For a file whose being open means something. */
	int (*open)(struct call *call, bool writes);
	void (*close)(struct call *call);

	const struct file *children;
	const struct maker *maker;

	int copies;
	int first; /* the first copy's number */
	bool (*exists)(const struct device *device, const struct node *node);
};

/* For `show`: a line, or nothing for UNKNOWN. */
int show_number(struct call *call, int number);

/* For `show` of a file to which programs append, and would first write a header if it were empty.
 */
int show_blank_line(struct call *call);

/* For `store`: seconds, which may have a fraction. */
int parse_seconds(struct call *call, double min, usec_t *duration);
int show_seconds(struct call *call, usec_t duration);
