/* The questions that only somebody who can see the unit, and press its keys, can answer. */
#include <ctype.h>
#include <string.h>

#include "orbitalfs/base/parse.h"
#include "orbitalfs/protocol/setting.h"
#include "orbitalfs/screen/frame.h"
#include "steps.h"

/* A home-built unit may take this long to start, to wake at its first byte, and over a row. */
#define START_TIME (2 * SECOND)
#define WAKE_TIME (300 * MSEC)
#define ROW_TIME (30 * MSEC)

#define KEY_TIME (200 * MSEC)

enum {
	LOOK_ALIKE_BAUD = 9600,
	HELD_KEYS = 2,
};

struct remark {
	char text[160];
};

/* Puts the question, and reports it with the answer. That is empty at the end of input. */
static struct remark ask(const struct unit *unit, const char *subject, const char *question)
{
	struct remark remark = {""};
	int next;

	dialogue_pause(unit->dialogue, 0);
	if (dialogue_error(unit->dialogue) || feof(stdin))
		return remark;

	fprintf(stderr, "%s ", question);
	for (size_t length = 0; (next = getchar()) != EOF && next != '\n';)
		if (length + 1 < sizeof(remark.text) && !iscntrl(next))
			remark.text[length++] = (char)next;

	if (subject)
		unit_report(unit, subject, "%s %s", question,
			    remark.text[0] ? remark.text : "(no answer)");
	return remark;
}

/* 1 for yes, 0 for no, and -1 for anything else. More words may follow. */
static int ask_whether(const struct unit *unit, const char *subject, const char *question)
{
	const struct remark remark = ask(unit, subject, question);
	struct span rest = span_of(remark.text);
	const struct span word = span_take_word(&rest, " ,.;:");

	if (span_is(word, "y") || span_is(word, "yes"))
		return 1;
	return span_is(word, "n") || span_is(word, "no") ? 0 : -1;
}

/* Draws at a pace, and with commands, that suit every known look-alike. */
static void draw(const struct unit *unit, int row, const char *text)
{
	struct command command = command_move(0, row);

	command_append(&command, (const uint8_t *)text, strlen(text));
	dialogue_send(unit->dialogue, command);
	dialogue_pause(unit->dialogue, ROW_TIME);
}

/* The very last cell is left out, since writing it makes some units scroll. */
static void draw_rows(const struct unit *unit, int columns, int rows)
{
	dialogue_send(unit->dialogue, command_move(0, 0));
	dialogue_pause(unit->dialogue, WAKE_TIME);

	for (int row = 0; row < rows; row++) {
		char text[MAX_COLUMNS + 1] = "";

		memset(text, '1' + row, columns - (row == rows - 1));
		draw(unit, row, text);
	}
}

static bool ask_size(struct unit *unit)
{
	const struct remark remark =
		ask(unit, "size", "How many columns and rows has it, as in 20x4?");
	struct span rest = span_of(remark.text);
	struct problem problem;
	int columns;

	if (parse_number(span_take_word(&rest, "xX "), 1, MAX_COLUMNS, &columns, &problem) ||
	    parse_number(span_take_word(&rest, "xX "), 1, MAX_ROWS, &unit->rows, &problem))
		return false;

	unit->columns = columns;
	return true;
}

static bool check_rows(const struct unit *unit, int columns, int rows)
{
	draw_rows(unit, columns, rows);
	return ask_whether(
		       unit, "rows",
		       "Is each row full of its own number, but for the very last cell? (y/n)") ==
	       1;
}

/* A unit that cannot answer may be at either of the two usual rates. */
static bool check_rows_at_either_rate(const struct unit *unit, int columns, int rows)
{
	struct transport *transport = dialogue_transport(unit->dialogue);
	const unsigned first = transport->baud_or_address;

	if (check_rows(unit, columns, rows))
		return true;
	if (unit->voice || unit->options->baud || transport->traits->addressed ||
	    transport->ops->set_baud_or_address(transport, LOOK_ALIKE_BAUD))
		return false;

	unit_report(unit, "line", "now at %u baud", transport->baud_or_address);
	if (check_rows(unit, columns, rows))
		return true;

	transport->ops->set_baud_or_address(transport, first);
	return false;
}

static void check_wrap(const struct unit *unit, int columns)
{
	struct command command = command_move(columns - 1, 0);

	command_append(&command, (const uint8_t *)"1*", 2);
	dialogue_send(unit->dialogue, command);
	ask(unit, "wrap", "Which row now starts with a star, if any?");
}

static void check_rom(const struct unit *unit)
{
	draw(unit, 0, "\x5c\x7e\x7f\xdf\xe4\xf4\xff ");
	ask(unit, "characters",
	    "Does row 1 start with yen, right arrow, left arrow, degree, mu, omega and a full "
	    "block? (y, or what you see)");
}

static void set(const struct unit *unit, enum setting setting, int value)
{
	dialogue_send(unit->dialogue, setting_command(&unit->profile, setting, value));
}

static void check_brightness(struct unit *unit)
{
	const struct profile *profile = &unit->profile;

	set(unit, SETTING_BRIGHTNESS, profile->max_brightness);
	ask(unit, NULL, "Watch the display, and press Enter.");
	set(unit, SETTING_BRIGHTNESS, profile->max_brightness / 8);

	const bool reversed = ask_whether(unit, "brightness", "Did it get brighter? (y/n)") == 1;
	if (reversed && profile_has(profile, FEATURE_VFD_BRIGHTNESS))
		unit->brightest = profile->brightest_at_3 ? BRIGHTEST_AT_0 : BRIGHTEST_AT_3;
	else
		set(unit, SETTING_BRIGHTNESS, profile->max_brightness);

	set(unit, SETTING_POWER, false);
	dialogue_pause(unit->dialogue, WAKE_TIME);
	set(unit, SETTING_POWER, true);
	ask(unit, "waking", "It was switched off and on. Is it as bright as it has been? (y/n)");
	set(unit, SETTING_BRIGHTNESS, unit->brightest ? 0 : profile->max_brightness);
}

static void report_keys(const struct unit *unit, const char *subject)
{
	struct answer answer;

	if (unit_is_polled(unit))
		dialogue_fetch(unit->dialogue,
			       dialogue_transport(unit->dialogue)->traits->reply_limit, &answer);
	else
		dialogue_listen(unit->dialogue, KEY_TIME, KEY_TIME, &answer);
	unit_report_answer(unit, subject, (struct command){0}, &answer);
}

/* Over I2C this shows whether a key or a reply is read first, and on serial how keys are polled. */
static void check_held_keys(const struct unit *unit)
{
	struct answer answer;

	dialogue_send(unit->dialogue, COMMAND(OP_HOLD_KEYS));
	ask(unit, NULL, "Press the first key twice, and then Enter here.");

	if (unit_is_polled(unit)) {
		unit_ask(unit, "held keys", COMMAND(OP_READ_TYPE), HELD_KEYS + 2, &answer);
		return;
	}

	report_keys(unit, "while held");
	unit_ask(unit, "held key", COMMAND(OP_POLL_KEY), 1, &answer);
	unit_ask(unit, "released", COMMAND(OP_SEND_KEYS), 0, &answer);
	unit_ask(unit, "held key", COMMAND(OP_POLL_KEY), 1, &answer);
}

void check_with_owner(struct unit *unit)
{
	const struct profile *profile = &unit->profile;
	const bool knows_its_commands = profile->model && unit->voice == VOICE_SOUND;

	if (unit->options->overrides.write_only)
		dialogue_pause(unit->dialogue, START_TIME);
	if (!profile->columns && !ask_size(unit))
		return;

	const int columns = profile->columns ? profile->columns : unit->columns;
	unit->owner_saw_text = check_rows_at_either_rate(
		unit, columns, profile->columns ? profile->rows : unit->rows);
	if (!unit->owner_saw_text) {
		ask(unit, "instead", "What does it show?");
		return;
	}

	check_wrap(unit, columns);
	check_rom(unit);
	if (knows_its_commands && profile->max_brightness)
		check_brightness(unit);
	if (profile->model && !unit->options->overrides.write_only &&
	    !profile_has(profile, FEATURE_KEYPAD))
		return;

	ask(unit, NULL, "Press each of its keys once, row by row, and then Enter here.");
	report_keys(unit, "keys");
	if (knows_its_commands)
		check_held_keys(unit);
}
