#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../src/screen/rom.h"

void fuzz_fail(const char *file, int line, const char *condition)
{
	fprintf(stderr, "%s:%d: broken invariant: %s\n", file, line, condition);
	abort();
}

uint8_t fuzz_take(struct span *input)
{
	if (!input->length)
		return 0;

	const uint8_t byte = (uint8_t)input->bytes[0];
	*input = span_after(*input, 1);
	return byte;
}

struct geometry fuzz_take_geometry(struct span *input)
{
	static const int columns[] = {20, 8, 16, 40};
	const uint8_t byte = fuzz_take(input);

	return (struct geometry){columns[byte & 3], MAX_ROWS - (byte >> 2 & 3),
				 byte & 16 ? ROM_BASIC : ROM_VFD};
}

void require_refusal(int error, const struct problem *problem)
{
	REQUIRE(error < 0 && problem->text[0]);
	for (const char *c = problem->text; *c; c++)
		REQUIRE((uint8_t)*c >= ' ');
}

void require_render(struct screen *screen, const struct geometry *geometry, usec_t now,
		    struct frame *frame)
{
	const usec_t deadline = screen_render(screen, now, frame);
	struct frame again;

	REQUIRE(deadline > now);
	for (int cell = 0; cell < geometry_cells(geometry); cell++) {
		const uint8_t code = frame->codes[cell];

		REQUIRE(code < GLYPH_SLOTS ? frame->used_slots >> code & 1
					   : rom_character(geometry->rom, code));
		REQUIRE(frame->characters[cell] < GLYPH_SLOTS ||
			(frame->characters[cell] >= ' ' && frame->characters[cell] <= 0x10ffff));
	}

	REQUIRE(screen_render(screen, now, &again) == deadline);
	REQUIRE(memcmp(frame->codes, again.codes, sizeof(again.codes)) == 0);
	REQUIRE(memcmp(frame->slots, again.slots, sizeof(again.slots)) == 0);
}
