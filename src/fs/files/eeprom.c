/* What the files of permanent memory have in common. */
#include "files.h"

enum field field_of(const struct node *node)
{
	const int first = node->file->argument;
	const int bank = first == FIELD_GLYPH && node->parent ? node->parent->index : 0;

	return first + bank * GLYPH_SLOTS + node->index;
}

bool has_field(const struct fs *fs, const struct node *node)
{
	return field_is_in_module(fs->parts->fields, field_of(node));
}

int check_field(struct call *call)
{
	const struct span bytes = buffer_span(&call->value.bytes);
	const enum field field = field_of(call->node);

	return bytes.length ? eeprom_check(call->parts->eeprom, field, bytes, &call->problem)
			    : eeprom_check_number(call->parts->eeprom, field, call->value.number,
						  &call->problem);
}

int apply_field(struct call *call)
{
	if (call->value.bytes.length)
		eeprom_write(call->parts->eeprom, field_of(call->node),
			     buffer_span(&call->value.bytes));
	else
		eeprom_write_number(call->parts->eeprom, field_of(call->node), call->value.number);
	return 0;
}

/* defaults/cursor writes two fields. */
bool take_eeprom_failure(const struct fs *fs, const struct node *node)
{
	if (!(node->file->flags & FILE_EEPROM))
		return false;

	const bool underline_failed =
		field_of(node) == FIELD_DEFAULT + SETTING_BLOCK_CURSOR &&
		eeprom_take_failure(fs->parts->eeprom, FIELD_DEFAULT + SETTING_UNDERLINE_CURSOR);
	return eeprom_take_failure(fs->parts->eeprom, field_of(node)) || underline_failed;
}
