/* The text that is left on the display when the daemon ends. */
#include "files.h"
#include "orbitalfs/screen/text.h"

static int show_goodbye(struct call *call)
{
	return show_text(call, goodbye_text(call->parts->goodbye));
}

/* Blank lines alone count as no text, so that `echo >goodbye` empties it as it does a row. */
static int apply_goodbye(struct call *call)
{
	goodbye_set_text(call->parts->goodbye,
			 text_is_blank(call->text) ? span_of("") : call->text);
	return 0;
}

const struct file goodbye_files[] = {
	{"goodbye", show_goodbye, NULL, NULL, apply_goodbye, INPUT_FRAME, FILE_CLEARS},
	{0},
};
