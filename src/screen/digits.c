#include "digits.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "shape.h"

enum {
	WIDE = 3,
	PITCH = WIDE + 1,
};

static const char symbols[] = "0123456789- :.,";

/* Each row holds a piece of every symbol, PITCH apart. The legend is in piece_shape(). */
struct typeface {
	int gap; /* blank columns between two wide symbols */
	const char *rows[LARGE_DIGIT_ROWS];
};

/* A VFD has the uprights in its ROM, so any number takes three slots at most. */
static const struct typeface medium = {
	1,
	{
		"#~# ~#  ==# ~=# #_# #== #== ~~# #=# #=# ___     *          ",
		"#_# _#_ #__ __#   # __# #_#   # #_# __#         *   .   ,  ",
	},
};

/* The condensed faces have seven segments, and fit hours, minutes and seconds in 20 columns. */
static const struct typeface medium_condensed = {
	0,
	{
		"[~]   ]  =]  =] [_] [=  [=   ~] [=] [=]  _      *          ",
		"[_]   ] [_   _]   ]  _] [_]   ] [_]  _]         *   .   ,  ",
	},
};

static const struct typeface large = {
	1,
	{
		"a^b v#  a^b a^b # # #^^ a^b ^^# a^b a^b                    ",
		"# #  #   vd  vd #v# #vv #vv  vd cvd cv# vvv     o          ",
		"# #  #  a^    b   #   # # #  #  a b   #         o          ",
		"cvd v#v #vv cvd   # cvd cvd  #  cvd cvd             p   p  ",
	},
};

static const struct typeface large_condensed = {
	0,
	{
		"[~]   ]  ~]  ~] [ ] [~  [~   ~] [~] [~]                    ",
		"[ ]   ]  _]  _] [_] [_  [_    ] [_] [_]  _      *          ",
		"[ ]   ] [     ]   ]   ] [ ]   ] [ ]   ]         *          ",
		"[_]   ] [_   _]   ]  _] [_]   ] [_]  _]             .   ,  ",
	},
};

static uint32_t piece_shape(char piece)
{
	static const uint32_t shapes[128] = {
		['['] = U'▐',
		[']'] = U'▍',
		['~'] = SHAPE_TOP_STROKE,
		['_'] = U'▂',
		['='] = SHAPE_BOTH_STROKES,
		['#'] = U'█',
		['^'] = U'▀',
		['v'] = U'▄',
		['a'] = SHAPE_ROUND_TOP_LEFT,
		['b'] = SHAPE_ROUND_TOP_RIGHT,
		['c'] = SHAPE_ROUND_BOTTOM_LEFT,
		['d'] = SHAPE_ROUND_BOTTOM_RIGHT,
		['*'] = U'·',
		['o'] = SHAPE_COLON_DOT,
		['p'] = SHAPE_POINT,
	};

	return shapes[(int)piece] ? shapes[(int)piece] : (uint32_t)piece;
}

int digits_check(struct span text, struct problem *problem)
{
	for (size_t i = 0; i < text.length; i++)
		if (!text.bytes[i] || !strchr(symbols, text.bytes[i]))
			return problem_set(problem, -EINVAL,
					   "'%.*s' is not for big digits; they take 0-9, ':', '.', "
					   "'-' and spaces, for example: 12:45",
					   SPAN_QUOTE(text));
	return 0;
}

static bool is_digit_at(struct span text, size_t at)
{
	return at < text.length && isdigit((unsigned char)text.bytes[at]);
}

/* A space between digits is as narrow as a colon, so that a clock can blink without moving. */
static int symbol_width(struct span text, size_t at)
{
	if (text.bytes[at] == ' ')
		return at && is_digit_at(text, at - 1) && is_digit_at(text, at + 1) ? 1 : WIDE;
	return strchr(":.,", text.bytes[at]) ? 1 : WIDE;
}

/* The symbol's columns and the gap after it. */
static int advance(const struct typeface *face, struct span text, size_t at)
{
	const int width = symbol_width(text, at);
	const bool spaced =
		width == WIDE && at + 1 < text.length && symbol_width(text, at + 1) == WIDE;

	return width + (spaced ? face->gap : 0);
}

static const struct typeface *choose_typeface(struct span text, int width, int height)
{
	const struct typeface *bold = height == LARGE_DIGIT_ROWS ? &large : &medium;
	const struct typeface *condensed = bold == &large ? &large_condensed : &medium_condensed;

	for (size_t at = 0; at < text.length && width >= 0; at++)
		width -= advance(bold, text, at);
	return width >= 0 ? bold : condensed;
}

usec_t digits_draw(struct drawing drawing)
{
	const struct layout *box = drawing.layout;
	const struct span text = label_text(drawing.text);
	const struct typeface *face = choose_typeface(text, box->width, box->height);
	int left = 0;

	for (size_t at = 0; at < text.length && left < box->width; at++) {
		const ptrdiff_t first = (strchr(symbols, text.bytes[at]) - symbols) * PITCH;
		const int columns = MIN(advance(face, text, at), box->width - left);

		for (int row = 0; row < box->height; row++)
			for (int column = 0; column < columns; column++)
				drawing.corner[row * drawing.stride + left + column] =
					piece_shape(face->rows[row][first + column]);
		left += columns;
	}
	return NEVER;
}
