#include "orbitalfs/screen/startup.h"

#include <errno.h>

#include "orbitalfs/screen/text.h"
#include "shape.h"

static uint8_t encode_shape(uint32_t shape, enum rom rom)
{
	int code = shape < GLYPH_SLOTS ? (int)shape : shape_rom_code(shape, rom);

	for (int rank = 0; code == NO_CODE; rank++)
		code = shape_rom_code(shape_substitute(shape, rank), rom);
	return (uint8_t)code;
}

static int check_fit(const struct geometry *geometry, struct span text, struct problem *problem)
{
	struct span line;

	for (int row = 0; span_take_line(&text, &line); row++) {
		const int room = row < geometry->rows ? geometry->columns : 0;

		if (text_width(line, room) > room)
			return problem_set(
				problem, -EFBIG,
				"line %d does not fit; it takes up to %d lines of %d characters",
				row + 1, geometry->rows, geometry->columns);
	}
	return 0;
}

int startup_encode(const struct geometry *geometry, struct span text, uint8_t *codes,
		   struct problem *problem)
{
	const int error = check_fit(geometry, text, problem);

	if (error)
		return error;

	for (int row = 0; row < geometry->rows; row++) {
		struct text_reader reader = {0};
		uint32_t shapes[MAX_COLUMNS];

		span_take_line(&text, &reader.rest);
		text_fill(&reader, shapes, geometry->columns);
		for (int column = 0; column < geometry->columns; column++)
			*codes++ = encode_shape(shapes[column], geometry->rom);
	}
	return 0;
}

static uint32_t decode_code(uint8_t code, enum rom rom)
{
	const uint32_t character = rom_character(rom, code);

	if (code < GLYPH_SLOTS)
		return code;
	return character ? character : '?';
}

void startup_format(const struct geometry *geometry, const uint8_t *codes, struct buffer *out)
{
	for (int row = 0; row < geometry->rows; row++, codes += geometry->columns) {
		int length = geometry->columns;

		while (length && codes[length - 1] == ' ')
			length--;
		for (int column = 0; column < length; column++)
			text_append(out, decode_code(codes[column], geometry->rom));
		buffer_append(out, "\n", 1);
	}
}
