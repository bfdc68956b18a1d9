/* Lines, replies, limits, turns and keys. */
#include <stdio.h>
#include <string.h>

#include "rig.h"
#include "words.h"

#define GREETING "connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8"
#define SOON (50 * MSEC)

static void add_screen(struct client *client, const char *id, const char *priority)
{
	given(client, "screen_add %s\nscreen_set %s priority %s\n", id, id, priority);
	given(client, "widget_add %s w string\nwidget_set %s w 1 1 %s", id, id, id);
}

static void splits_words(void **state)
{
	static const char *const cases[][2] = {
		{" a \t b ", "<a><b>"},
		{"{a b} \"c d\"", "<a b><c d>"},
		{"{\"} \"{}\" {a{b}", "<\"><{}><a{b>"},
		{"a{b c}d a}b", "<ab c><d><a}b>"},
		{"\"\" {}{}", "<><><>"},
		{"a\\ b \\{\\n\\t\\r\\\\ {\\}}", "<a b><{\n\t\r\\><}>"},
		{"{a", NULL},
		{"\"a}", NULL},
		{"a\\", NULL},
	};
	struct problem problem;
	struct words words;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		const int error = words_split(&words, span_of(cases[i][0]), &problem);
		struct buffer found = {0};

		assert_int_equal(error < 0, !cases[i][1]);
		if (error)
			continue;

		for (const char *const *word = words.list; *word; word++)
			buffer_printf(&found, "<%s>", *word);
		buffer_append(&found, "", 1);
		assert_string_equal(found.bytes, cases[i][1]);
		buffer_finish(&found);
	}
}

static void wants_hello_first(void **state)
{
	struct client stranger = {0};

	assert_says(&stranger, "noop\nscreen_add s\noutput on\n\n", "huh?|huh?|huh?");
	assert_says(&stranger, "test_func a",
		    "test_func_func:  0 -> test_func|test_func_func:  1 -> a");
	assert_says(&stranger, "hello\nhello\nnoop", GREETING "|" GREETING "|noop complete");
	assert_false(server.outputs_are_new);
	assert_says(&stranger, "bye", "");
	assert_true(stranger.has_said_bye);
	server_remove_client(&server, &stranger);
}

static void keeps_ids_apart(void **state)
{
	assert_says(&ann, "screen_add s\nscreen_add s", "success|huh?");
	assert_says(&bob, "screen_del s\nscreen_add s", "huh?|success");

	commands_run(&server, &ann, span_of("widget_add t w string"));
	assert_true(span_equals(client_unread(&ann), span_of("huh? Unknown screen id\n")));
}

static void never_splits_a_reply(void **state)
{
	given(&ann, "screen_add {a\\nkey X\\r}");
	pass(SOON);
	assert_hears(&ann, "listen a key X ");
}

/* The command takes a number, and succeeds for exactly `limit` different ones. */
static void assert_limit(const char *before, const char *after, int limit, const char *refusal)
{
	char line[64];

	for (int i = 0; i < limit; i++)
		given(&ann, "%s%d %s", before, i, after);
	snprintf(line, sizeof(line), "%s%d %s", before, limit, after);
	assert_says(&ann, line, refusal);
}

static void has_limits(void **state)
{
	assert_limit("screen_add s", "", MAX_CLIENT_SCREENS, "huh?");
	assert_limit("widget_add s0 w", "string", MAX_SCREEN_WIDGETS, "huh?");
	assert_limit("client_add_key k", "", MAX_CLIENT_KEYS, "huh?|success");
	assert_limit("menu_add_item {} i", "action", MAX_CLIENT_ITEMS, "huh?");

	given(&ann, "screen_del s0\nscreen_add again");
	given(&bob, "screen_add s");
}

static void limits_a_line(void **state)
{
	char line[MAX_COMMAND_BYTES + 2] = "noop";

	for (int i = 1; i < MAX_WORDS; i++)
		memcpy(line + strlen(line), " x", 3);
	assert_says(&ann, line, "noop complete");
	memcpy(line + strlen(line), " x", 3);
	assert_says(&ann, line, "huh?");

	memset(line + 5, 'x', MAX_COMMAND_BYTES - 5);
	assert_says(&ann, line, "noop complete");
	line[MAX_COMMAND_BYTES] = 'x';
	assert_says(&ann, line, "huh?");
}

static void limits_memory_and_keeps_the_old_value(void **state)
{
	char line[MAX_COMMAND_BYTES];
	int count = 0;

	given(&ann, "screen_add s");
	do {
		count++;
		given(&ann, "widget_add s w%d string\nwidget_set s w%d 1 1 old", count, count);
		snprintf(line, sizeof(line), "widget_set s w%d 1 2 %08000d", count, 0);
	} while (strcmp(say(&ann, line), "success") == 0);

	assert_in_range(count, 30, 33);
	assert_shows("old|00000000000000000000");
	given(&ann, "widget_del s w1\n%s", line);
}

static void drops_whole_replies_that_lie_unread(void **state)
{
	for (int i = 0; i < 100000; i++)
		commands_run(&server, &ann, span_of("noop"));

	const size_t length = strlen("noop complete\n");
	assert_int_equal(client_unread(&ann).length, MAX_UNREAD_BYTES / length * length);
	hear(&ann);
	assert_says(&ann, "noop", "huh?|noop complete");
}

static void ranks_priorities(void **state)
{
	static const struct {
		const char *word;
		enum lcd_priority priority;
	} cases[] = {
		{"hidden", PRIORITY_HIDDEN}, {"1", PRIORITY_FOREGROUND},
		{"64", PRIORITY_FOREGROUND}, {"65", PRIORITY_INFO},
		{"191", PRIORITY_INFO},      {"192", PRIORITY_BACKGROUND},
		{"alert", PRIORITY_ALERT},   {"input", PRIORITY_INPUT},
	};

	given(&ann, "screen_add s");
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		given(&ann, "screen_set s -priority %s", cases[i].word);
		shown();
		assert_int_equal(picture.priority, cases[i].priority);
		assert_int_equal(picture.canvas.holds_page, i > 0);
	}
}

static void takes_turns(void **state)
{
	add_screen(&ann, "a", "info");
	add_screen(&ann, "low", "background");
	add_screen(&bob, "b", "info");
	given(&bob, "screen_set b duration 8");

	pass(32 * TICK - 1);
	assert_shows("a");
	assert_hears(&ann, "listen a");
	pass(1);
	assert_shows("b");
	pass(8 * TICK - 1);
	assert_shows("b");
	assert_hears(&ann, "ignore a");
	assert_hears(&bob, "listen b");
	pass(1);
	assert_shows("a");

	pass(SOON);
	assert_says(&ann, "screen_del a", "listen a|ignore a|success");
	assert_shows("b");
	given(&bob, "screen_del b");
	assert_shows("low");
}

static void keeps_the_turn_among_alerts(void **state)
{
	add_screen(&ann, "a", "alert");
	add_screen(&bob, "b", "alert");
	pass(SOON);
	assert_int_equal(pass(60 * SECOND), 0);
	assert_shows("a");
}

static void counts_only_time_on_the_display(void **state)
{
	add_screen(&ann, "a", "info");
	pass(60 * SECOND);
	given(&ann, "screen_set a timeout 16");
	pass(SECOND);

	server.is_showing = false;
	assert_int_equal(pass(60 * SECOND), 0);
	server.is_showing = true;
	add_screen(&bob, "b", "alert");
	pass(60 * SECOND);
	given(&bob, "screen_del b");

	given(&ann, "widget_set a w 1 1 written");
	pass(SECOND - 1);
	assert_shows("written");
	hear(&ann);
	pass(1);
	assert_says(&ann, "screen_del a", "ignore a|huh?");
	assert_shows("");
}

static void routes_keys(void **state)
{
	add_screen(&ann, "a", "info");
	add_screen(&bob, "b", "info");
	assert_false(server_claims_keys(&server));

	given(&ann, "client_add_key Up A");
	given(&bob, "client_add_key -shared UP B\nclient_add_key -exclusively X");
	assert_says(&ann, "client_add_key X Y\nclient_add_key -exclusively B",
		    "huh?|success|huh?|success");
	assert_true(server_claims_keys(&server));

	press("up A B X");
	assert_hears(&ann, "key Up|key A");
	assert_hears(&bob, "key X");
	press("right up A B");
	assert_hears(&ann, "");
	assert_hears(&bob, "key UP|key B");

	server.is_showing = false;
	press("up B X left");
	assert_hears(&bob, "key X");
	assert_shows("b");

	given(&bob, "client_del_key X");
	given(&ann, "client_add_key -exclusively X");
}

static void steps_and_holds_by_key(void **state)
{
	add_screen(&ann, "a", "info");
	add_screen(&ann, "b", "info");
	add_screen(&ann, "c", "info");

	press("left");
	assert_shows("c");
	press("right right enter");
	pass(60 * SECOND);
	assert_shows("b");
	press("enter");
	assert_shows("c");
}

/* A letter for each of 16 ticks: L for lit, or a dot. */
static void assert_light(const char *expected)
{
	char found[17] = "";

	for (int tick = 0; tick < 16; tick++) {
		shown();
		found[tick] = picture.is_dark ? '.' : 'L';
		pass(TICK);
	}
	assert_string_equal(found, expected);
}

static void lets_the_clients_backlight_win(void **state)
{
	given(&ann, "screen_add s");
	assert_light("LLLLLLLLLLLLLLLL");
	given(&ann, "screen_set s backlight blink");
	assert_light("..............LL");
	given(&ann, "screen_set s backlight on backlight flash");
	assert_light("LLLLLLL.LLLLLLL.");
	given(&ann, "backlight off\nbacklight nonsense");
	assert_light("................");
	given(&ann, "backlight toggle\nbacklight blink");
	assert_light("LLLLLLLLLLLLLL..");
}

static void reads_outputs(void **state)
{
	given(&ann, "output 0x12");
	assert_int_equal(server.outputs, 0x12);
	given(&ann, "output on");
	assert_says(&ann, "output 3x", "huh?");
	assert_int_equal(server.outputs, UINT32_MAX);
	given(&ann, "output off");
	assert_int_equal(server.outputs, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(splits_words),
		RIG_TEST(wants_hello_first),
		RIG_TEST(keeps_ids_apart),
		RIG_TEST(never_splits_a_reply),
		RIG_TEST(has_limits),
		RIG_TEST(limits_a_line),
		RIG_TEST(limits_memory_and_keeps_the_old_value),
		RIG_TEST(drops_whole_replies_that_lie_unread),
		RIG_TEST(ranks_priorities),
		RIG_TEST(takes_turns),
		RIG_TEST(keeps_the_turn_among_alerts),
		RIG_TEST(counts_only_time_on_the_display),
		RIG_TEST(routes_keys),
		RIG_TEST(steps_and_holds_by_key),
		RIG_TEST(lets_the_clients_backlight_win),
		RIG_TEST(reads_outputs),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
