/* The menu controls: keys in, frame out. */
#include <stdlib.h>
#include <string.h>

#include "../unit/unit.h"
#include "menu/address.h"
#include "menu/confirm.h"
#include "menu/entry.h"
#include "menu/list.h"
#include "menu/slider.h"

static const struct menu_time start = {0, 0};
static struct canvas canvas;

static struct canvas *blank(int columns, int rows)
{
	canvas_init(&canvas, columns, rows);
	return &canvas;
}

static void assert_buffer(struct buffer *buffer, const char *wanted)
{
	buffer_append(buffer, "", 1);
	assert_string_equal(buffer->bytes, wanted);
	buffer_finish(buffer);
}

static void assert_frame(const char *wanted)
{
	struct buffer text = {0};

	canvas_format(&canvas, &text);
	assert_buffer(&text, wanted);
}

/* Keys are written as u, d, l, r, e for enter, x for escape, and the digits and the point. */
static enum key key_of(char letter)
{
	static const char letters[] = "?udlrex.0123456789";

	return (enum key)(strchr(letters, letter) - letters);
}

/* Presses each key on a control, and leaves the last result in `result`. */
static enum menu_result result;
#define PRESS(press, control, keys)                                                                \
	for (const char *letter = (keys); *letter; letter++)                                       \
	result = press((control), key_of(*letter))

static struct list_row plain_row(void *labels, int index)
{
	return (struct list_row){span_of(((const char **)labels)[index]), span_of("")};
}

static const char *five[] = {"One", "Two", "Three", "Four", "Five"};

static void keys_are_known_by_name_in_any_case(void **state)
{
	const struct key_layout layout =
		key_layout_parse(span_of("LK204-25\n"), span_of("A UP\nB Down\nC enter\nD 7\n"));

	assert_true(key_layout_is_usable(&layout));
	assert_false(key_layout_has(&layout, KEY_ESCAPE));
	assert_int_equal(key_layout_translate(&layout, span_of("Down")), KEY_DOWN);
	assert_int_equal(key_digit(key_layout_translate(&layout, span_of("7"))), 7);
	assert_int_equal(key_layout_translate(&layout, span_of("H")), KEY_OTHER);
}

static void built_in_keys_serve_until_others_are_named(void **state)
{
	const struct span model = span_of("LK204-7T-1U\n");
	struct key_layout layout = key_layout_parse(model, span_of(""));

	for (int i = 0; i < 6; i++)
		assert_int_equal(key_layout_translate(&layout, (struct span){&"BHDCEA"[i], 1}),
				 key_of("udlrex"[i]));

	layout = key_layout_parse(model, span_of("A up\nG down\nE enter\n"));
	assert_int_equal(key_layout_translate(&layout, span_of("B")), KEY_OTHER);
	layout = key_layout_parse(span_of("LK204-25\n"), span_of("A up\n"));
	assert_false(key_layout_is_usable(&layout));
}

static void text_on_a_canvas_stays_text(void **state)
{
	canvas_write(blank(8, 2), 0, 0, 8, span_of("a\nb\fc\033[1md\001e\u0301\r"));
	canvas_write(&canvas, 1, -2, 40, span_of("0123456789AB"));
	canvas_put(&canvas, 1, 1, 0x301);
	canvas_put(&canvas, 2, 0, 'x');
	assert_frame("abcd é\n2 456789\n");

	canvas_write(blank(4, 2), 0, 0, 4, span_of("🇫🇷🇩🇪x"));
	assert_frame("??x\n\n");

	blank(4, 2)->holds_page = true;
	assert_frame("    .\n\n");
}

static void a_marquee_rests_and_then_circles(void **state)
{
	static const char *const frames[] = {"żbcd\n", "bcde\n", "cde\n",  "de\n",  "e\n",
					     "   ż\n", "  żb\n", " żbc\n", "żbcd\n"};
	usec_t now = 7;

	for (size_t i = 0; i < ARRAY_LENGTH(frames); i++) {
		canvas_scroll(blank(4, 1), 0, 0, 4, span_of("żbcde"), 7, now);
		assert_frame(frames[i]);
		assert_int_equal(canvas.next_change - now, (i % 8 ? 300 : 1200) * MSEC);
		now = canvas.next_change;
	}

	canvas_scroll(blank(4, 1), 0, 0, 4, span_of("fits  "), 0, now);
	assert_true(canvas.next_change == NEVER);
}

static void a_list_scrolls_and_wraps(void **state)
{
	struct list list = {span_of("Count"), 5, plain_row, five};

	list_draw(&list, blank(12, 4), start);
	assert_frame("Count    1/5\n▶One\n Two\n Three\n");
	PRESS(list_press, &list, "ddd");
	list_draw(&list, blank(12, 4), start);
	assert_frame("Count    4/5\n Two\n Three\n▶Four\n");
	PRESS(list_press, &list, "u");
	list_draw(&list, blank(12, 4), start);
	assert_frame("Count    3/5\n Two\n▶Three\n Four\n");

	PRESS(list_press, &list, "uuue");
	assert_int_equal(result, MENU_ACCEPTED);
	assert_int_equal(list.chosen, 4);
	assert_int_equal(list_press(&list, KEY_RIGHT), MENU_NOTHING);
	assert_int_equal(list_press(&list, KEY_ESCAPE), MENU_CANCELLED);
}

static void a_list_without_a_title_has_arrows(void **state)
{
	struct list list = {span_of(""), 5, plain_row, five, .chosen = 2};

	list_draw(&list, blank(8, 2), start);
	assert_frame(" Two   ↑\n▶Three ↓\n");

	list.count = 0;
	assert_int_equal(list_press(&list, KEY_ENTER), MENU_NOTHING);
	list_draw(&list, blank(8, 2), start);
	assert_frame("\n\n");
}

static struct list_row valued_row(void *data, int index)
{
	return (struct list_row){span_of(index ? "A very long label" : "Pump"), span_of("on")};
}

static void only_the_chosen_row_moves(void **state)
{
	struct list list = {span_of(""), 2, valued_row};

	list_draw(&list, blank(12, 2), start);
	assert_frame("▶Pump     on\n A very…  on\n");
	assert_true(canvas.next_change == NEVER);

	list.chosen = 1;
	list_draw(&list, blank(12, 2), (struct menu_time){0, 1500 * MSEC});
	assert_frame(" Pump     on\n▶very lon on\n");
}

static void a_confirmation_wraps_its_question(void **state)
{
	struct confirm confirm = {span_of("Backup"), span_of("Erase the whole disk?")};

	confirm_draw(&confirm, blank(16, 4), start);
	assert_frame("     Backup\nErase the whole\n     disk?\n  ▶No     Yes\n");
	PRESS(confirm_press, &confirm, "lu");
	confirm_draw(&confirm, blank(8, 2), start);
	assert_frame("Backup:\n No ▶Yes\n");
	assert_true(canvas.next_change != NEVER);
}

static void a_slider_steps_within_its_limits(void **state)
{
	struct slider slider = {span_of("Heat"), .decimals = 1, -10, 10, 5, 0};

	PRESS(slider_press, &slider, "d");
	slider_draw(&slider, blank(12, 4), start);
	assert_frame("Heat\n    -0.5\n███·········\n-1.0     1.0\n");
	PRESS(slider_press, &slider, "uuru");
	assert_int_equal(result, MENU_NOTHING);
	slider_draw(&slider, blank(12, 2), start);
	assert_frame("Heat\n 1.0 ███████\n");
}

static void a_typed_number_must_be_in_range(void **state)
{
	struct slider slider = {.decimals = 1, 100, 300, 5, 200};

	PRESS(slider_press, &slider, "5e");
	assert_int_equal(result, MENU_CHANGED);
	PRESS(slider_press, &slider, "921.57e");
	assert_int_equal(result, MENU_ACCEPTED);
	assert_int_equal(slider.value, 215);
}

static void assert_entered(struct entry entry, const char *initial, const char *keys,
			   const char *wanted)
{
	struct buffer text = {0};

	assert_true(entry_set_text(&entry, span_of(initial)));
	PRESS(entry_press, &entry, keys);
	assert_int_equal(result, MENU_ACCEPTED);
	entry_format(&entry, &text);
	assert_buffer(&text, wanted);
}

static void three_keys_write_and_correct_text(void **state)
{
	struct entry entry = {.alphabet = span_of("abaż12"), .max_length = 3};

	assert_entered(entry, "", "ueuuuee", "aż");
	assert_entered(entry, "ół", "e", "ół");
	assert_entered(entry, "abc", "deeuuee", "aa");
	assert_entered(entry, "a", "de1e", "1");
	assert_entered(entry, "", "19212e", "121");
	assert_entered(entry, "aa", "llurre", "ba");
	assert_false(entry_set_text(&entry, span_of("abcd")));

	entry.enter_accepts = true;
	assert_entered(entry, "aa", "llue", "ba");
}

static void a_mask_hides_all_but_the_digit_being_turned(void **state)
{
	struct entry entry = {span_of("PIN"), span_of("0123456789"), 4, 8, '*'};

	PRESS(entry_press, &entry, "47uu");
	entry_draw(&entry, blank(12, 2), start);
	assert_frame("PIN\n**1\n");
	assert_int_equal(canvas.cursor_column, 2);

	PRESS(entry_press, &entry, "ee");
	entry_draw(&entry, blank(12, 2), start);
	assert_frame("Too short\n***_\n");
	PRESS(entry_press, &entry, "llu");
	entry_draw(&entry, blank(12, 2), start);
	assert_frame("PIN\n*0*\n");
}

static void assert_address(const char *initial, const char *keys, const char *wanted)
{
	struct address address = {.ipv6 = strchr(initial, ':')};
	char text[INET6_ADDRSTRLEN];

	assert_true(address_set_text(&address, initial));
	for (; *keys; keys++)
		assert_int_equal(address_press(&address, key_of(*keys)),
				 keys[1] ? MENU_CHANGED : MENU_ACCEPTED);
	address_format(&address, text);
	assert_string_equal(text, wanted);
}

static void an_address_is_turned_or_typed(void **state)
{
	assert_address("192.168.1.20", "eeeeeeeeeeeue", "192.168.1.21");
	assert_address("0.0.0.0", "deeeeeeeeeeee", "200.0.0.0");
	assert_address("9.9.9.9", "192168001020e", "192.168.1.20");
	assert_address("9.9.9.9", "192.168.1.20e", "192.168.1.20");
	assert_address("255.255.255.255", "10e0e0e1e", "10.0.0.1");
	assert_address("1.2.3.4", "...200e", "1.2.3.200");
	assert_address("0.0.0.0", "1.256.1.1e255..1e", "1.255.1.1");
	assert_address("fd00::1", "edrrr......2e", "fc00::2");
}

static void assert_cursor_is_on_the_glass(void)
{
	assert_int_equal(canvas.cursor, CANVAS_CURSOR_BLOCK);
	assert_int_not_equal(canvas.cells[canvas.cursor_row][canvas.cursor_column], ' ');
}

/* Whatever is pressed, at whatever size, the choice shows and only a sound answer is accepted. */
static void random_keys_keep_every_control_sound(void **state)
{
	struct list list = {span_of("Title"), 5, plain_row, five};
	struct slider slider = {.min = 7, .max = 230, .step = 9, .value = 7};
	struct entry entry = {.alphabet = span_of("ab0123"), .min_length = 2, .max_length = 12};
	struct address address = {0};

	srandom(1);
	for (int i = 0; i < 50000; i++) {
		const enum key key = (enum key)(random() % (random() % 2 ? KEY_ESCAPE : KEY_9 + 1));
		const int columns = 8 + (int)(random() % 33);
		const int rows = 1 + (int)(random() % 4);
		int markers = 0;

		list_press(&list, key);
		list_draw(&list, blank(columns, rows), start);
		for (int row = 0; row < rows; row++)
			markers += canvas.cells[row][0] == MENU_MARKER &&
				   canvas.cells[row][1] == (uint32_t)five[list.chosen][0];
		assert_int_equal(markers, 1);

		if (slider_press(&slider, key) == MENU_ACCEPTED)
			assert_in_range(slider.value, 7, 230);
		slider_draw(&slider, blank(columns, rows), start);

		if (entry_press(&entry, key) == MENU_ACCEPTED)
			assert_in_range(entry.length, 2, 12);
		entry_draw(&entry, blank(columns, rows), start);
		assert_cursor_is_on_the_glass();

		address.has_end_sign = i >= 25000;
		if (address_press(&address, key) == MENU_ACCEPTED)
			for (const uint8_t *digit = address.digits; digit < address.digits + 12;
			     digit += 3)
				assert_in_range(digit[0] * 100 + digit[1] * 10 + digit[2], 0, 255);
		address_draw(&address, blank(columns, rows), start);
		assert_cursor_is_on_the_glass();
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(keys_are_known_by_name_in_any_case),
		cmocka_unit_test(built_in_keys_serve_until_others_are_named),
		cmocka_unit_test(text_on_a_canvas_stays_text),
		cmocka_unit_test(a_marquee_rests_and_then_circles),
		cmocka_unit_test(a_list_scrolls_and_wraps),
		cmocka_unit_test(a_list_without_a_title_has_arrows),
		cmocka_unit_test(only_the_chosen_row_moves),
		cmocka_unit_test(a_confirmation_wraps_its_question),
		cmocka_unit_test(a_slider_steps_within_its_limits),
		cmocka_unit_test(a_typed_number_must_be_in_range),
		cmocka_unit_test(three_keys_write_and_correct_text),
		cmocka_unit_test(a_mask_hides_all_but_the_digit_being_turned),
		cmocka_unit_test(an_address_is_turned_or_typed),
		cmocka_unit_test(random_keys_keep_every_control_sound),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
