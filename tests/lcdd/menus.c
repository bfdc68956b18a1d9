/* The eight kinds of item, and the ways between them. */
#include <string.h>

#include "rig.h"

#define assert_events(keys, events) assert_string_equal(events_after(keys), events)

/* Ann's events, without the word that begins each. */
static const char *events_after(const char *keys)
{
	static char events[512];
	const char *prefix = "menuevent ";
	size_t length = 0;

	press(keys);
	for (const char *rest = hear(&ann); *rest && length < sizeof(events) - 1;) {
		if (strncmp(rest, prefix, strlen(prefix)) == 0)
			rest += strlen(prefix);
		else
			events[length++] = *rest++;
	}
	events[length] = '\0';
	return events;
}

/* Goes to Ann's only item, whose id is i. */
static void open_item(const char *definition)
{
	say(&ann, "menu_del_item {} i");
	given(&ann, "menu_add_item {} i %s\nmenu_goto i", definition);
}

static void opens_only_when_there_is_a_menu(void **state)
{
	press("escape");
	assert_shows("");
	assert_false(server_heeds_keys(&server));

	given(&ann, "screen_add s\nmenu_add_item {} a action Caf\xe9");
	given(&bob, "menu_add_item {} a action");
	pass(SECOND);
	press("escape");
	assert_shows("Menu|▶Ann               >| Bob               >");
	assert_int_equal(picture.priority, PRIORITY_INPUT);
	assert_true(server_claims_keys(&server));
	pass(SECOND);

	assert_events("enter enter", "listen s|ignore s|enter _client_menu_|select a");
	assert_shows("Ann|▶Café");
	assert_events("escape escape", "leave _client_menu_");
	assert_hears(&bob, "");
	pass(SECOND);
	assert_hears(&ann, "listen s");
}

static void chooses_nothing_unseen(void **state)
{
	given(&ann, "menu_add_item {} a action Reboot");
	server.is_showing = false;
	pass(SECOND);
	assert_events("escape enter", "enter _client_menu_");
	pass(SECOND);
	assert_events("enter", "");
	server.is_showing = true;
	assert_events("enter", "select a");
}

static void lists_items(void **state)
{
	given(&ann, "menu_add_item {} c checkbox Fan -value on\n"
		    "menu_add_item {} h action Secret -is_hidden true\n"
		    "menu_add_item {} r ring Mode -strings {Low\\tHigh} -value 3\n"
		    "menu_add_item {} m menu More\nmenu_goto r");
	assert_shows("Ann| Fan               ■|▶Mode           High| More              >");
	assert_events("down right", "leave _client_menu_|enter m");
	assert_events("escape down enter", "leave m|enter _client_menu_|update c off");
}

static void steps_checkboxes_and_rings(void **state)
{
	open_item("checkbox -allow_gray true");
	assert_events("enter right right left",
		      "update i on|update i gray|update i off|update i gray");
	open_item("ring -strings {a\\tb\\tc}");
	assert_events("enter left left", "update i 1|update i 0|update i 2");
	open_item("ring");
	assert_events("enter", "update i 0");
}

static void reports_each_step_of_a_slider(void **state)
{
	open_item("slider -maxvalue 40 -stepsize 10");
	assert_events("up right up left", "plus i 35|plus i 40|minus i 30");
	given(&ann, "menu_set_item {} i -value 5");
	assert_events("down enter", "minus i 0|leave i|enter _client_menu_");
}

static void checks_a_numeric(void **state)
{
	open_item("numeric Level -value 19 -minvalue -5 -maxvalue 25");
	assert_events("up enter", "");
	assert_non_null(strstr(shown(), "Out of range"));
	assert_events("right 4 enter", "update i 24|leave i|enter _client_menu_");
	assert_events("enter down escape enter enter",
		      "leave _client_menu_|enter i|leave i|enter _client_menu_|"
		      "leave _client_menu_|enter i|update i 24|leave i|enter _client_menu_");
}

static void edits_text(void **state)
{
	open_item("alpha -value AZ -minlength 3 -next _none_");
	assert_events("up right up enter", "");
	assert_events("right up enter", "update i B0A");

	open_item("alpha -value SECRET -password_char * -next _none_");
	assert_non_null(strstr(shown(), "******"));
	open_item("alpha -allow_caps false -allow_numbers false -allowed_extra \xe9 -next _none_");
	assert_events("up enter", "update i é");
}

static void edits_addresses(void **state)
{
	open_item("ip -next _none_");
	assert_non_null(strstr(shown(), "192.168.001.245"));
	assert_events("down enter", "update i 92.168.1.245");
	open_item("ip -value fe80::1 -v6 true -next _none_");
	assert_events("right down enter", "update i fd80::1");
}

static void follows_next_and_prev(void **state)
{
	given(&ann, "menu_add_item {} done action -menu_result quit\n"
		    "menu_add_item {} two numeric -next done\n"
		    "menu_add_item {} one numeric -next two -prev _quit_\n"
		    "menu_set_item {} two -prev one\nmenu_set_main one");
	assert_events("escape enter escape",
		      "enter one|update one 0|leave one|enter two|leave two|enter one");
	assert_events("enter enter enter",
		      "update one 0|leave one|enter two|update two 0|leave two|"
		      "enter _client_menu_|select done|leave _client_menu_");
	assert_shows("");
	assert_events("escape escape", "enter one|leave one");
}

static void follows_a_link_in_latin_1(void **state)
{
	given(&ann, "menu_add_item {} men\xfc menu\n"
		    "menu_add_item {} a action -next men\xfc\nmenu_goto a");
	assert_events("enter", "select a|leave _client_menu_|enter men\xfc");
}

static void needs_only_three_keys(void **state)
{
	server.key_layout = key_layout_parse(span_of(""), span_of("A up\nB down\nC enter\n"));
	given(&ann, "menu_add_item {} n numeric Level -value 7");

	press("enter enter");
	assert_shows("Ann|▶Level| Back");
	assert_events("enter up enter enter", "enter _client_menu_|leave _client_menu_|enter n|"
					      "update n 8|leave n|enter _client_menu_");
	press("down enter down enter");
	assert_shows("");
}

static void leaves_what_is_deleted(void **state)
{
	given(&ann, "menu_add_item {} a action A\nmenu_add_item {} m menu\n"
		    "menu_add_item m s slider\nmenu_set_main s\nmenu_goto s");
	given(&ann, "menu_del_item {} m");
	assert_shows("Ann|▶A");

	given(&bob, "menu_add_item {} a action");
	given(&ann, "menu_del_item {} a");
	assert_shows("Menu|▶Bob               >");
	given(&bob, "menu_del_item {} a");
	assert_shows("");
}

static void refuses_what_cannot_be(void **state)
{
	struct client nameless = {0};

	assert_non_null(strstr(say(&nameless, "hello\nmenu_add_item {} a action"), "|huh?"));
	server_remove_client(&server, &nameless);

	given(&ann, "menu_add_item {} a action");
	assert_says(&ann, "menu_add_item a b action\nmenu_add_item {} a menu", "huh?|huh?");
	assert_says(&ann, "menu_add_item {} b alpha -maxlength 1001", "huh?|success");
	assert_says(&bob, "menu_goto a\nmenu_del_item {} a\nmenu_set_main a", "huh?|huh?|huh?");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(opens_only_when_there_is_a_menu),
		RIG_TEST(chooses_nothing_unseen),
		RIG_TEST(lists_items),
		RIG_TEST(steps_checkboxes_and_rings),
		RIG_TEST(reports_each_step_of_a_slider),
		RIG_TEST(checks_a_numeric),
		RIG_TEST(edits_text),
		RIG_TEST(edits_addresses),
		RIG_TEST(follows_next_and_prev),
		RIG_TEST(follows_a_link_in_latin_1),
		RIG_TEST(needs_only_three_keys),
		RIG_TEST(leaves_what_is_deleted),
		RIG_TEST(refuses_what_cannot_be),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
