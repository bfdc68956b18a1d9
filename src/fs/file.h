/*
 * The tree as tables. A file is a row with a name, a function that shows its content, and up to
 * three that take a write: `parse` turns the text into a value, `check` says whether the change is
 * allowed now, and `apply` makes it. The first two change nothing, so they also judge text that has
 * not ended yet.
 */
#pragma once

#include "orbitalfs/device/device.h"

/* Which parts of the bytes written to an open file each count as one write of a value. */
enum input_kind {
	INPUT_VALUE,    /* each line that is not blank */
	INPUT_ROW,      /* each line; a blank one only before any other */
	INPUT_WIDGET,   /* as a row; but a pause ends it, unless the widget shows text */
	INPUT_LOG,      /* each line */
	INPUT_TRIGGER,  /* each line, and a pause ends one */
	INPUT_BURST,    /* lines that come together */
	INPUT_FRAME,    /* a line for each row, or fewer before a form feed */
	INPUT_DOCUMENT, /* all of it, at the last close */
	INPUT_BYTES,    /* as they come; `apply` returns how many it took */
};

enum file_flag {
	FILE_OWNER_WRITES = 1 << 0, /* it reaches the EEPROM, or the module itself */
	FILE_SECRET = 1 << 1,       /* never readable by the world */
	FILE_CLEARS = 1 << 2,       /* emptying it writes empty text */
	FILE_WATCHED = 1 << 3,      /* it changes by itself, which raises inotify and POLLPRI */
	FILE_REPORTED = 1 << 4,     /* a watched file whose changes also go into `events` */
	FILE_STREAM = 1 << 5,       /* each read takes what `show` has next */
	FILE_LINK = 1 << 6,         /* `show` gives the target */
	FILE_HIDDEN = 1 << 7,       /* found by name, but not listed */
	FILE_CACHED = 1 << 8,       /* only a write or node_touch() changes its size */
	FILE_FANS = 1 << 9,         /* looking it up starts the polling of the fans */
	FILE_EEPROM = 1 << 10,      /* its argument is a field of the EEPROM */
	FILE_PROBE = 1 << 11,       /* it comes and goes with a 1-Wire device */
	FILE_NOT_EMPTY = 1 << 12,   /* it cannot be read, yet has a size: see size_of() */
	FILE_PAGE = 1 << 13,        /* the folder of a page */
	FILE_RESUMED = 1 << 14,     /* with resume=all, the next daemon writes its content again */
};

/* What `parse` makes of the text. Each file uses the members that it needs. */
struct value {
	int number;
	int cell; /* of a cursor */
	usec_t duration;
	int then; /* of a timed output, once the duration is over */
	struct buffer bytes;
	struct transaction transaction;
};

/* The arguments and results of a file's functions. One that fails sets `problem`. */
struct call {
	struct fs *fs;
	const struct device_parts *parts;
	const struct profile *profile;
	struct node *node;
	struct handle *handle; /* NULL unless the call comes through an open file */
	struct buffer *out;    /* for `show`, which may return -EAGAIN to be asked again later */
	struct span text;      /* as written */
	struct value value;
	struct problem problem;
};

/* What mkdir makes in a folder. */
struct subfolder_kind {
	const struct file *folder;
	int (*make)(struct call *call);
	void (*remove)(struct call *call);
};

/* A row without `show` and `apply` is a folder. A table ends with an empty row. */
struct file {
	const char *name; /* # stands for the copy's number */
	int (*show)(struct call *call);
	int (*parse)(struct call *call); /* NULL if any text will do */
	int (*check)(struct call *call); /* NULL if a change is always allowed */
	int (*apply)(struct call *call);
	enum input_kind input;
	unsigned flags;
	int argument; /* a setting or a field, to which the copy's index is added */
	int max;      /* these two are for parse_in_range(); parse_seconds() uses `min` */
	double min;

	/* For a file whose being open means something. */
	int (*open)(struct call *call);
	void (*close)(struct call *call);

	const struct file *children;
	const struct subfolder_kind *subfolders;

	int copies;
	int first;      /* the first copy's number */
	unsigned needs; /* of enum feature */
	bool (*exists)(const struct fs *fs, const struct node *node);
};
