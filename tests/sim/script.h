/* Drives one module in virtual time. Bytes are written as hex, and text between single quotes. */
#pragma once

#include "../unit/unit.h"
#include "orbitalfs/sim/control.h"

extern struct sim *sim;

/* `description` is a model's name and perhaps its firmware. The glass starts cleared. */
void start(const char *description);
void start_on_i2c(const char *description);

/* Fails the test if there was a violation that it did not claim. */
int finish(void **state);

#define SCRIPTED_TEST(function) cmocka_unit_test_teardown(function, finish)

void pass_time(usec_t duration);
size_t decode(const char *script, uint8_t *bytes, size_t size);

/* Each returns when the wire is quiet. Storing keeps the pace that permanent writes need. */
void transmit(const char *script);
void store(const char *script);

/* Runs a control command, which must succeed. The answer lasts until the next, less its last LF. */
const char *ask(const char *command);
int try_command(const char *command);

/* What has reached the host since the last call, as hex. */
const char *heard(void);

/* The glass as "first|second", without trailing spaces or trailing blank rows. */
const char *glass(void);

/* The kinds of violation since the last call, as words. */
const char *claim_violations(void);

#define assert_answer(command, answer) assert_string_equal(ask(command), answer)
#define assert_reply(script, reply) (transmit(script), assert_string_equal(heard(), reply))
#define assert_shows(script, text) (transmit(script), assert_string_equal(glass(), text))
#define assert_violations(kinds) assert_string_equal(claim_violations(), kinds)
