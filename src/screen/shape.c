#include "shape.h"

#include "font.h"
#include "lookalike.h"

enum {
	ALL_DOTS = (1 << GLYPH_WIDTH) - 1,
	NARROW_DOTS = 0x0e,
};

struct level {
	enum bar bar;
	int dots;
};

int shape_bar_steps(enum bar bar)
{
	return bar == BAR_LEFT || bar == BAR_RIGHT ? GLYPH_WIDTH : GLYPH_HEIGHT;
}

uint32_t shape_bar(enum bar bar, int level)
{
	static const uint32_t levels[][GLYPH_HEIGHT] = {
		[BAR_LEFT] = {U'▏', U'▍', U'▋', U'▊', U'█'},
		[BAR_RIGHT] = {U'▕', U'▐', SHAPE_RIGHT_3, SHAPE_RIGHT_4, U'█'},
		[BAR_WIDE] = {U'▁', U'▂', U'▃', U'▄', U'▅', U'▆', U'▇', U'█'},
	};

	if (level <= 0)
		return ' ';

	level = MIN(level, shape_bar_steps(bar));
	return bar == BAR_NARROW ? (uint32_t)(SHAPE_NARROW_1 + level - 1) : levels[bar][level - 1];
}

static bool find_level(uint32_t shape, struct level *level)
{
	for (level->bar = 0; level->bar < BAR_KINDS; level->bar++)
		for (level->dots = shape_bar_steps(level->bar); level->dots; level->dots--)
			if (shape_bar(level->bar, level->dots) == shape)
				return true;
	return false;
}

uint32_t shape_character(uint32_t shape)
{
	/* In the order of their shapes, from SHAPE_RIGHT_3. */
	static const uint32_t pieces[] = U"▐█▔═•.▟▙▜▛▁▂▃▄▅▆▇█";

	return shape < SHAPE_RIGHT_3 ? shape : pieces[shape - SHAPE_RIGHT_3];
}

int shape_rom_code(uint32_t shape, enum rom rom)
{
	const int code = rom_code(rom, shape);

	return code != NO_CODE ? code : rom_code(rom, char_homoglyph(shape));
}

static uint8_t level_row(struct level level, int row)
{
	if (level.bar == BAR_LEFT)
		return ALL_DOTS & ~(ALL_DOTS >> level.dots);
	if (level.bar == BAR_RIGHT)
		return (1 << level.dots) - 1;
	if (row < GLYPH_HEIGHT - level.dots)
		return 0;
	return level.bar == BAR_WIDE ? ALL_DOTS : NARROW_DOTS;
}

bool shape_draw(uint32_t shape, struct glyph *glyph)
{
	struct level level;

	shape = char_homoglyph(shape);
	if (!find_level(shape, &level))
		return font_draw(shape, glyph);

	for (int row = 0; row < GLYPH_HEIGHT; row++)
		glyph->rows[row] = level_row(level, row);
	return true;
}

/*
 * The other levels of the same bar, nearest first. The two end levels are each followed by a plain
 * character, so a cell that should have dots is never left empty.
 */
static uint32_t substitute_level(struct level level, int rank)
{
	const int steps = shape_bar_steps(level.bar);

	for (int turn = 0;; turn++) {
		const int dots = level.dots + (turn % 2 ? -(turn + 1) / 2 : turn / 2);

		if (rank-- == 0)
			return shape_bar(level.bar, dots);
		if (dots == steps)
			return rank == 0 ? U'█' : '#';
		if (dots == 1)
			return steps == GLYPH_WIDTH ? '|' : '_';
	}
}

uint32_t shape_substitute(uint32_t shape, int rank)
{
	struct level level;

	if (find_level(char_homoglyph(shape), &level))
		return substitute_level(level, rank);

	shape = shape_character(shape);
	for (int i = 0; i <= rank; i++)
		shape = char_ascii_fallback(shape);
	return shape;
}
