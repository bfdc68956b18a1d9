/* Drives LCDd's model with no sockets, no mount and no real clock. */
#pragma once

#include "../unit/unit.h"
#include "commands.h"

#define RIG_TEST(test) cmocka_unit_test_setup_teardown(test, rig_setup, rig_teardown)

#define assert_says(client, lines, replies) assert_string_equal(say(client, lines), replies)
#define assert_hears(client, lines) assert_string_equal(hear(client), lines)
#define assert_shows(rows) assert_string_equal(shown(), rows)

/* A showing 20x4 page without a heartbeat, all six menu keys, and two clients that said hello. */
extern struct server server;
extern struct client ann;
extern struct client bob;
extern struct picture picture; /* as of the last shown() or pass() */

int rig_setup(void **state);

/* Fails unless each client gets all its memory back. */
int rig_teardown(void **state);

/* What the client has been sent since last time, with | between lines. A refusal is just huh?. */
const char *hear(struct client *client);

/* Runs commands, one a line, and returns hear(). */
const char *say(struct client *client, const char *lines);

/* Runs commands that must not be refused, and forgets the replies. */
void given(struct client *client, const char *format, ...) PRINTF_LIKE(2);

/* The rows with | between them, without trailing spaces or trailing blank rows. */
const char *shown(void);

/* Presses the keys that the words name. */
void press(const char *names);

/* Lets time pass, composing whenever the server asks for it. Returns how often that was. */
int pass(usec_t time);
