#include "menu/address.h"

struct family {
	int id;
	int groups;
	int group_digits;
	int base;
	char separator;
};

static const struct family *family_of(const struct address *address)
{
	static const struct family ipv4 = {AF_INET, 4, 3, 10, '.'};
	static const struct family ipv6 = {AF_INET6, 8, 4, 16, ':'};

	return address->ipv6 ? &ipv6 : &ipv4;
}

static int last_position(const struct address *address)
{
	const struct family *family = family_of(address);

	return family->groups * family->group_digits - 1;
}

static int read_digits(const uint8_t *digits, int count, int base)
{
	int value = 0;

	for (int i = 0; i < count; i++)
		value = value * base + digits[i];
	return value;
}

static int get_group(const struct address *address, int group)
{
	const struct family *family = family_of(address);

	return read_digits(address->digits + group * family->group_digits, family->group_digits,
			   family->base);
}

static void set_group(struct address *address, int group, int value)
{
	const struct family *family = family_of(address);

	for (int i = family->group_digits - 1; i >= 0; i--, value /= family->base)
		address->digits[group * family->group_digits + i] = (uint8_t)(value % family->base);
}

bool address_set_text(struct address *address, const char *text)
{
	const struct family *family = family_of(address);
	uint8_t bytes[sizeof(struct in6_addr)];

	if (inet_pton(family->id, text, bytes) != 1)
		return false;

	for (int i = 0; i < family->groups; i++)
		set_group(address, i,
			  address->ipv6 ? bytes[2 * i] << 8 | bytes[2 * i + 1] : bytes[i]);
	return true;
}

void address_format(const struct address *address, char text[INET6_ADDRSTRLEN])
{
	const struct family *family = family_of(address);
	uint8_t bytes[sizeof(struct in6_addr)] = {0};
	size_t count = 0;

	for (int i = 0; i < family->groups; i++) {
		if (address->ipv6)
			bytes[count++] = (uint8_t)(get_group(address, i) >> 8);
		bytes[count++] = (uint8_t)get_group(address, i);
	}
	inet_ntop(family->id, bytes, text, INET6_ADDRSTRLEN);
}

static enum menu_result move(struct address *address, int distance)
{
	address->position = CLAMP(address->position + distance, 0, last_position(address));
	return MENU_CHANGED;
}

static enum menu_result turn(struct address *address, int direction)
{
	const struct family *family = family_of(address);
	const bool is_hundreds = !address->ipv6 && address->position % family->group_digits == 0;
	const int count = is_hundreds ? 3 : family->base;
	uint8_t *digit = &address->digits[address->position];

	*digit = (uint8_t)((*digit + count + direction) % count);
	return MENU_CHANGED;
}

/* The last digit has nowhere to move on to, and is replaced by any further one. */
static enum menu_result type(struct address *address, int digit, int typed)
{
	const int group_digits = family_of(address)->group_digits;
	const int place = address->position % group_digits;

	address->digits[address->position] = (uint8_t)digit;

	/* The count only runs on if every digit before this one in the group was typed too. */
	address->typed = place == 0 ? 1 : typed >= place ? place + 1 : 0;
	return move(address, 1);
}

/* The digits just typed become the whole group: "1", "0" and "." give 010. */
static void end_group(struct address *address, int typed)
{
	const struct family *family = family_of(address);
	const int group = address->position / family->group_digits;
	const int start = group * family->group_digits;

	if (typed == family->group_digits)
		return;
	if (typed)
		set_group(address, group,
			  read_digits(address->digits + start, typed, family->base));
	move(address, start + family->group_digits - address->position);
}

static enum menu_result accept_address(struct address *address)
{
	const struct family *family = family_of(address);

	for (int group = 0; !address->ipv6 && group < family->groups; group++) {
		if (get_group(address, group) > UINT8_MAX) {
			address->position = group * family->group_digits;
			address->refused = true;
			return MENU_CHANGED;
		}
	}
	return MENU_ACCEPTED;
}

/* After typed digits, enter ends their group as "." does, and the address if that is the last. */
static enum menu_result enter(struct address *address, int typed)
{
	const int group_digits = family_of(address)->group_digits;
	const bool in_last_group = address->position > last_position(address) - group_digits;
	const bool group_is_new = address->position % group_digits == 0;
	const bool at_end = typed ? in_last_group && !group_is_new
				  : address->position == last_position(address);

	if (typed)
		end_group(address, typed);
	if (at_end && !typed && address->has_end_sign) {
		address->sign = ADDRESS_END_SIGN;
		return MENU_CHANGED;
	}
	if (at_end || address->enter_accepts)
		return accept_address(address);
	return move(address, typed ? 0 : 1);
}

static enum menu_result press_on_sign(struct address *address, enum key key)
{
	const bool is_end = address->sign == ADDRESS_END_SIGN;

	switch (key) {
	case KEY_UP:
	case KEY_DOWN:
		address->sign = is_end ? ADDRESS_BACK_SIGN : ADDRESS_END_SIGN;
		return MENU_CHANGED;
	case KEY_LEFT:
		address->sign = ADDRESS_NO_SIGN;
		return MENU_CHANGED;
	case KEY_ENTER:
		address->sign = ADDRESS_NO_SIGN;
		return is_end ? accept_address(address) : move(address, -address->position);
	case KEY_ESCAPE:
		return MENU_CANCELLED;
	default:
		return MENU_NOTHING;
	}
}

enum menu_result address_press(struct address *address, enum key key)
{
	const int typed = address->typed;

	if (key == KEY_OTHER)
		return MENU_NOTHING;
	if (address->sign)
		return press_on_sign(address, key);

	address->typed = 0;
	address->refused = false;
	switch (key) {
	case KEY_UP:
		return turn(address, 1);
	case KEY_DOWN:
		return turn(address, -1);
	case KEY_LEFT:
		return move(address, -1);
	case KEY_RIGHT:
		return move(address, 1);
	case KEY_ENTER:
		return enter(address, typed);
	case KEY_ESCAPE:
		return MENU_CANCELLED;
	case KEY_POINT:
		end_group(address, typed);
		return MENU_CHANGED;
	default:
		return type(address, key_digit(key), typed);
	}
}

/* Says what enter would do, where that is not to move on. */
static const char *note(const struct address *address)
{
	if (address->sign)
		return address->sign == ADDRESS_END_SIGN ? "OK" : "Edit";
	return !address->has_end_sign && address->position == last_position(address) ? "OK" : "";
}

void address_draw(const struct address *address, struct canvas *canvas, struct menu_time time)
{
	const struct family *family = family_of(address);
	int cursor = address->position + address->position / family->group_digits;
	uint32_t field[2 * ADDRESS_MAX_DIGITS];
	int count = 0;

	for (int i = 0; i <= last_position(address); i++) {
		if (i && i % family->group_digits == 0)
			field[count++] = (uint32_t)family->separator;
		field[count++] = (uint32_t) "0123456789abcdef"[address->digits[i]];
	}
	if (address->sign) {
		cursor = count;
		field[count++] = address->sign == ADDRESS_END_SIGN ? MENU_END_SIGN : MENU_BACK_SIGN;
	}

	menu_draw_title(canvas, address->refused ? span_of("Over 255") : address->title,
			span_of(note(address)), time);
	menu_draw_field(canvas, field, count, cursor);
}
