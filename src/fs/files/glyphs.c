/* The user's glyphs, and the power-on screen that can show those of bank 0. */
#include "../backspace.h"
#include "orbitalfs/base/parse.h"
#include "orbitalfs/fs/node.h"
#include "orbitalfs/fs/tables.h"
#include "orbitalfs/screen/startup.h"

static int show_live(struct call *call)
{
	display_frame(call->parts->display); /* brings the automatic slots up to date */

	const struct glyph *glyph =
		screen_glyph(display_screen(call->parts->display), call->node->index);
	if (glyph)
		glyph_format(glyph, call->out);
	return 0;
}

/* Eight rows of five spaces are a blank glyph; less than one row is nothing. */
static bool is_nothing(struct span text)
{
	return !span_trim(text).length && text.length < GLYPH_WIDTH;
}

static int store_live(struct call *call)
{
	const bool frees = is_nothing(call->text);
	struct glyph glyph;
	int error = may_draw(call);

	if (!error && !frees)
		error = glyph_parse(call->text, &glyph, &call->problem);
	if (error || call->trial)
		return error;

	screen_set_glyph(display_screen(call->parts->display), call->node->index,
			 frees ? NULL : &glyph);
	return rearranged(call);
}

static bool get_stored(const struct device *device, int bank, int slot, struct glyph *glyph)
{
	const struct span bytes =
		field_bytes(device_parts(device)->fields, FIELD_GLYPH + bank * GLYPH_SLOTS + slot);

	for (size_t i = 0; i < bytes.length; i++)
		glyph->rows[i] = (uint8_t)bytes.bytes[i] % (1U << GLYPH_WIDTH);
	return bytes.length;
}

static int show_stored(struct call *call)
{
	struct glyph glyph;

	if (get_stored(call->device, call->node->parent->index, call->node->index, &glyph))
		glyph_format(&glyph, call->out);
	return 0;
}

static int store_stored(struct call *call)
{
	const enum field field =
		FIELD_GLYPH + call->node->parent->index * GLYPH_SLOTS + call->node->index;
	struct glyph glyph;
	const int error = glyph_parse(call->text, &glyph, &call->problem);

	if (error)
		return error;
	return node_write_field(call, field,
				(struct span){(const char *)glyph.rows, sizeof(glyph.rows)});
}

/* From the host's copy: the module cannot report a bank, and a refresh has to send it again. */
static int store_load(struct call *call)
{
	struct glyph glyph;
	int bank;
	int error = parse_number(call->text, 0, GLYPH_BANKS - 1, &bank, &call->problem);

	if (error || (error = may_draw(call)) || call->trial)
		return error;

	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		screen_set_glyph(display_screen(call->parts->display), slot,
				 get_stored(call->device, bank, slot, &glyph) ? &glyph : NULL);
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

static int store_startup(struct call *call)
{
	const struct geometry *geometry = display_geometry(call->parts->display);
	uint8_t codes[MAX_CELLS];
	struct buffer resolved = {0};
	const int error = startup_encode(geometry, backspace_resolve(call->text, &resolved), codes,
					 &call->problem);
	const size_t count = (size_t)geometry->columns * (size_t)geometry->rows;

	buffer_finish(&resolved);
	if (error)
		return error;
	return node_write_field(call, FIELD_STARTUP, (struct span){(const char *)codes, count});
}

static const struct file live_files[] = {
	{"#", show_live, store_live, INPUT_DOCUMENT, FILE_CLEARS, .copies = GLYPH_SLOTS},
	{0},
};

static const struct file bank_files[] = {
	{"#", show_stored, store_stored, INPUT_DOCUMENT, FILE_OWNER_WRITES, .copies = GLYPH_SLOTS},
	{0},
};

static const struct file chars_files[] = {
	{"live", .children = live_files},
	{"bank#", .children = bank_files, .copies = GLYPH_BANKS},
	{"load", NULL, store_load},
	{0},
};

const struct file glyph_files[] = {
	{"chars", .children = chars_files},
	{"startup", show_startup, store_startup, INPUT_DOCUMENT, FILE_OWNER_WRITES},
	{0},
};
