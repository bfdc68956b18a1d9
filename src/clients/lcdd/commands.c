/* Finding a line's command, and those that concern the client as a whole. */
#include "commands.h"

#include <errno.h>
#include <string.h>

#include "command_table.h"
#include "words.h"

/* Clients check this line word by word, and some refuse any other version. */
static int hello(struct request *request)
{
	if (request->words[0])
		client_send(request->client, "huh? hello takes no arguments");

	request->client->has_said_hello = true;
	client_send(request->client,
		    "connect LCDproc 0.5.9 protocol 0.3 lcd wid %d hgt %d cellwid %d cellhgt %d",
		    request->server->size.columns, request->server->size.rows, CELL_WIDTH,
		    CELL_HEIGHT);
	return ALREADY_ANSWERED;
}

static int bye(struct request *request)
{
	request->client->has_said_bye = true;
	return ALREADY_ANSWERED;
}

static int echo(struct request *request)
{
	client_send(request->client, "test_func_func:  0 -> test_func");
	for (int i = 0; request->words[i]; i++)
		client_send(request->client, "test_func_func:  %d -> %s", i + 1, request->words[i]);
	return ALREADY_ANSWERED;
}

static int noop(struct request *request)
{
	client_send(request->client, "noop complete");
	return ALREADY_ANSWERED;
}

static int info(struct request *request)
{
	if (request->words[0])
		client_send(request->client, "huh? info takes no arguments");
	client_send(request->client, "Matrix Orbital, through orbitalfs " ORBITALFS_VERSION);
	return ALREADY_ANSWERED;
}

/* LCDd gives both answers, and does not sleep either. */
static int pretend_to_sleep(struct request *request)
{
	long long seconds;

	if (!word_integer(request->words[0], &seconds))
		return problem_set(&request->problem, -EINVAL, "sleep takes a number");

	client_send(request->client, "sleeping %lld seconds", CLAMP(seconds, 1, 60));
	return problem_set(&request->problem, -ENOTSUP, "sleep is ignored");
}

static int client_set(struct request *request)
{
	if (strcmp(word_without_dash(request->words[0]), "name") == 0)
		return client_set_text(request->client, &request->client->name, request->words[1],
				       &request->problem);

	/* LCDd takes the value for a second unknown option. */
	client_send(request->client, "huh? Unknown option");
	return problem_set(&request->problem, -EINVAL, "client_set takes only -name");
}

static int backlight(struct request *request)
{
	backlight_change(&request->client->backlight, request->words[0]);
	return 0;
}

static int output(struct request *request)
{
	const char *word = request->words[0];
	long long bits = 0;

	if (strcmp(word, "on") == 0)
		bits = -1;
	else if (strcmp(word, "off") != 0 && !word_integer(word, &bits))
		return problem_set(&request->problem, -EINVAL, "output takes on, off or a number");

	request->server->outputs = (uint32_t)bits;
	request->server->outputs_are_new = true;
	request->server->outputs_client = request->client;
	return 0;
}

static int client_add_key(struct request *request)
{
	const char *const *key = request->words;
	const char *option = **key == '-' ? *key++ : "-shared";
	const bool is_exclusive = strcmp(option, "-exclusively") == 0;

	if (!is_exclusive && strcmp(option, "-shared") != 0)
		client_send(request->client, "huh? Unknown option");

	for (; *key; key++)
		if (reservations_add(&request->server->reservations, request->client, *key,
				     is_exclusive, &request->problem))
			client_refuse(request->client, &request->problem);
	return 0;
}

static int client_del_key(struct request *request)
{
	for (const char *const *key = request->words; *key; key++)
		reservations_delete(&request->server->reservations, request->client, *key);
	return 0;
}

/* HTTP's Host line ends the connection, so that a web page cannot give commands by a browser. */
static const struct lcd_command before_hello_commands[] = {
	{"hello", hello, 0, MAX_WORDS},
	{"bye", bye, 0, MAX_WORDS},
	{"test_func", echo, 0, MAX_WORDS},
	{"Host:", bye, 0, MAX_WORDS},
	{0},
};

static const struct lcd_command client_commands[] = {
	{"noop", noop, 0, MAX_WORDS},
	{"info", info, 0, MAX_WORDS},
	{"sleep", pretend_to_sleep, 1, 1, "SECONDS"},
	{"client_set", client_set, 2, 2, "-name NAME"},
	{"backlight", backlight, 1, 1, "on|off|toggle|blink|flash"},
	{"output", output, 1, 1, "on|off|NUMBER"},
	{"client_add_key", client_add_key, 1, MAX_WORDS, "[-shared|-exclusively] KEY..."},
	{"client_del_key", client_del_key, 1, MAX_WORDS, "KEY..."},
	{0},
};

static const struct lcd_command *find_command(const struct client *client, const char *name)
{
	static const struct lcd_command *const tables[] = {before_hello_commands, screen_commands,
							   client_commands, menu_commands};
	const size_t allowed = client->has_said_hello ? ARRAY_LENGTH(tables) : 1;

	for (size_t i = 0; i < allowed; i++)
		for (const struct lcd_command *command = tables[i]; command->name; command++)
			if (strcmp(command->name, name) == 0)
				return command;
	return NULL;
}

static int dispatch(struct request *request, const struct words *words)
{
	const struct lcd_command *command =
		words->count ? find_command(request->client, words->list[0]) : NULL;

	if (!command)
		return problem_set(&request->problem, -EINVAL, "%s",
				   request->client->has_said_hello ? "Unknown command"
								   : "Say hello first");
	if (words->count - 1 < command->least_words || words->count - 1 > command->most_words)
		return problem_set(&request->problem, -EINVAL, "Usage: %s %s", command->name,
				   command->usage);

	request->words = words->list + 1;
	return command->handle(request);
}

void commands_run(struct server *server, struct client *client, struct span line)
{
	struct request request = {server, client};
	struct words words;

	if (!line.length)
		return; /* clients send these to keep the connection alive */

	int result = words_split(&words, line, &request.problem);
	if (!result)
		result = dispatch(&request, &words);

	if (result < 0)
		client_refuse(client, &request.problem);
	else if (result != ALREADY_ANSWERED)
		client_send(client, "success");
}
