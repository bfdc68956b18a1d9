#include "diagnosis.h"

#include <stdio.h>

#include "orbitalfs/base/parse.h"

void diagnose_silence(struct problem *problem, const struct link_options *options, bool polled,
		      unsigned baud, struct span heard)
{
	const char *try_auto = options->baud == BAUD_AUTO ? "" : "-o baud=auto, or ";
	struct buffer hex = {0};
	char rate[32] = "any rate";

	if (options->baud != BAUD_AUTO)
		snprintf(rate, sizeof(rate), "%u baud", baud);
	format_hex(&hex, (const uint8_t *)heard.bytes, heard.length, " ");

	if (polled)
		problem_describe(problem,
				 "the module on %s does not say what it is, and old ones cannot; "
				 "name it with -o model=NAME",
				 options->name);
	else if (reply_is_type_zero(heard))
		problem_describe(problem,
				 "the module on %s gives its type as 0x00; name the model with "
				 "-o model=NAME, from --models",
				 options->name);
	else if (heard.length)
		problem_describe(problem,
				 "no answer on %.100s at %s, only nonsense (%.*s); try %s-o "
				 "model=generic,size=COLSxROWS for a home-built unit",
				 options->name, rate, SPAN_QUOTE(buffer_span(&hex)), try_auto);
	else
		problem_describe(problem,
				 "no answer on %.100s at %s; check power and cable, or try %s-o "
				 "write_only,model=NAME for a unit that cannot answer",
				 options->name, rate, try_auto);
	buffer_finish(&hex);
}
