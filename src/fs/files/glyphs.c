/* The user's glyphs, and the power-on screen that can show those of bank 0. */
#include "../backspace.h"
#include "files.h"
#include "orbitalfs/screen/startup.h"

static int show_live(struct call *call)
{
	display_frame(call->parts->display); /* brings the automatic slots up to date */

	const struct glyph *glyph = screen_glyph(call->fs->screen, call->node->index);
	if (glyph)
		glyph_format(glyph, call->out);
	return 0;
}

/* Eight rows of five spaces are a blank glyph; less than one row is nothing. */
static bool is_nothing(struct span text)
{
	return !span_trim(text).length && text.length < GLYPH_WIDTH;
}

static int parse_glyph(struct call *call)
{
	struct glyph glyph = {0};
	const int error = glyph_parse(call->text, &glyph, &call->problem);

	buffer_append(&call->value.bytes, glyph.rows, sizeof(glyph.rows));
	return error;
}

/* Gives no bytes for text that frees the slot. */
static int parse_live(struct call *call)
{
	const int error = may_draw(call);

	return error || is_nothing(call->text) ? error : parse_glyph(call);
}

/* Returns NULL for no bytes. */
static const struct glyph *as_glyph(struct span bytes, struct glyph *glyph)
{
	for (size_t i = 0; i < bytes.length; i++)
		glyph->rows[i] = (uint8_t)bytes.bytes[i] % (1U << GLYPH_WIDTH);
	return bytes.length ? glyph : NULL;
}

static void set_live(struct call *call, int slot, struct span bytes)
{
	screen_set_glyph(call->fs->screen, slot, as_glyph(bytes, &(struct glyph){0}));
}

static int apply_live(struct call *call)
{
	set_live(call, call->node->index, buffer_span(&call->value.bytes));
	return rearranged(call);
}

static int show_stored(struct call *call)
{
	struct glyph glyph;

	if (as_glyph(field_bytes(call->parts->fields, field_of(call->node)), &glyph))
		glyph_format(&glyph, call->out);
	return 0;
}

/* Loads from the host's copy: the module cannot report a bank, and a refresh has to resend it. */
static int apply_load(struct call *call)
{
	const enum field first = FIELD_GLYPH + call->value.number * GLYPH_SLOTS;

	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		set_live(call, slot, field_bytes(call->parts->fields, first + slot));
	return rearranged(call);
}

static int show_startup(struct call *call)
{
	const struct span codes = field_bytes(call->parts->fields, FIELD_STARTUP);

	if (codes.length)
		startup_format(display_geometry(call->parts->display), (const uint8_t *)codes.bytes,
			       call->out);
	return 0;
}

static int parse_startup(struct call *call)
{
	const struct geometry *geometry = display_geometry(call->parts->display);
	uint8_t codes[MAX_CELLS];
	struct buffer resolved = {0};
	const int error = startup_encode(geometry, backspace_resolve(call->text, &resolved), codes,
					 &call->problem);
	const size_t count = (size_t)geometry->columns * (size_t)geometry->rows;

	buffer_finish(&resolved);
	if (!error)
		buffer_append(&call->value.bytes, codes, count);
	return error;
}

static const struct file live_files[] = {
	{"#", show_live, parse_live, NULL, apply_live, INPUT_DOCUMENT, FILE_CLEARS | FILE_RESUMED,
	 .copies = GLYPH_SLOTS},
	{0},
};

static const struct file bank_files[] = {
	{"#", show_stored, parse_glyph, FIELD(FIELD_GLYPH), .input = INPUT_DOCUMENT,
	 .copies = GLYPH_SLOTS},
	{0},
};

static const struct file chars_files[] = {
	{"live", .children = live_files},
	{"bank#", .children = bank_files, .copies = GLYPH_BANKS},
	{"load", NULL, parse_in_range, may_draw, apply_load, .max = GLYPH_BANKS - 1},
	{0},
};

const struct file glyph_files[] = {
	{"chars", .children = chars_files, .needs = FEATURE_GLYPHS},
	{"startup", show_startup, parse_startup, FIELD(FIELD_STARTUP), .needs = FEATURE_STARTUP,
	 .input = INPUT_DOCUMENT},
	{0},
};
