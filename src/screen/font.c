#include "font.h"

#include <string.h>
#include <utf8proc.h>

#include "lookalike.h"

enum {
	MAX_PARTS = 4,
	ACCENT_ROWS = 2,
};

static bool reaches_top(const struct glyph *glyph)
{
	return glyph->rows[0] || glyph->rows[1];
}

/* Takes a tall letter down to the height of a small one. Rows 1 and 5 are missed least. */
static void make_room_above(struct glyph *letter)
{
	const uint8_t *rows = letter->rows;

	if (reaches_top(letter))
		*letter = (struct glyph){
			{0, 0, rows[0], rows[2], rows[3], rows[4], rows[6], rows[7]}};
}

/* There is room for one mark above. A second one replaces it: in Vietnamese that is the tone. */
static bool add_mark(struct glyph *letter, uint32_t character, bool *accented)
{
	struct glyph mark;

	if (!font_look_up(character, &mark))
		return false;

	if (reaches_top(&mark)) {
		if (*accented)
			memset(letter->rows, 0, ACCENT_ROWS);
		make_room_above(letter);
		*accented = true;
	}
	for (int row = 0; row < GLYPH_HEIGHT; row++)
		letter->rows[row] |= mark.rows[row];
	return true;
}

static bool compose(uint32_t character, struct glyph *glyph)
{
	utf8proc_int32_t parts[MAX_PARTS];
	const utf8proc_ssize_t count = utf8proc_decompose_char((utf8proc_int32_t)character, parts,
							       MAX_PARTS, UTF8PROC_DECOMPOSE, NULL);
	bool marked = false;

	if (count < 2 || count > MAX_PARTS)
		return false;

	/* The dot of these two gives way to an accent. */
	const uint32_t letter = char_homoglyph((uint32_t)parts[0]);
	bool accented = letter == 'i' || letter == 'j';
	if (!font_look_up(letter, glyph))
		return false;

	for (int i = 1; i < count; i++)
		marked |= add_mark(glyph, (uint32_t)parts[i], &accented);
	return marked;
}

bool font_draw(uint32_t character, struct glyph *glyph)
{
	return font_look_up(character, glyph) || compose(character, glyph);
}
