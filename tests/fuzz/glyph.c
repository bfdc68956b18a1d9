/* Input: the text of a glyph file. */
#include <string.h>

#include "fuzz.h"

static void require_round_trip(const struct glyph *glyph)
{
	struct buffer text = {0};
	struct problem problem;
	struct glyph again;

	glyph_format(glyph, &text);
	REQUIRE(glyph_parse(buffer_span(&text), &again, &problem) == 0);
	REQUIRE(glyph_equal(glyph, &again));
	buffer_finish(&text);
}

/* Lines can arrive a write at a time. Only a name before '=' cannot be told from a mistake. */
static void require_patience(struct span text)
{
	struct problem problem;
	struct glyph glyph;

	for (struct span head = {text.bytes, 1}; head.length < text.length; head.length++)
		if (head.bytes[head.length - 1] == '\n')
			REQUIRE(glyph_parse(head, &glyph, &problem) == 0 || problem.incomplete ||
				memchr(text.bytes + head.length, '=', text.length - head.length));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct glyph untouched = {{0xff}};
	const struct span text = {(const char *)data, size};
	struct glyph glyph = untouched;
	struct problem problem;
	const int error = glyph_parse(text, &glyph, &problem);

	if (error) {
		require_refusal(error, &problem);
		REQUIRE(glyph_equal(&glyph, &untouched));
		return 0;
	}

	require_round_trip(&glyph);
	require_patience(text);
	return 0;
}
