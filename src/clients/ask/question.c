#include "question.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "items.h"
#include "menu/address.h"
#include "menu/confirm.h"
#include "menu/entry.h"
#include "menu/list.h"
#include "number.h"
#include "orbitalfs/base/lines.h"
#include "orbitalfs/base/parse.h"

#define DIGITS "0123456789"

/* Turning up reaches the letters first, and turning down the digits. */
#define TEXT_ALPHABET                                                                              \
	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"                                     \
	"!\"#$%&'()*+,;<=>?[\\]^`{|}~@:/_-. " DIGITS

struct question {
	enum command command;
	struct buffer title;
	struct buffer label; /* a confirmation's text, or the item that is being drawn */
	struct items items;
	union {
		struct list list;
		struct confirm confirm;
		struct slider slider;
		struct entry entry;
		struct address address;
	};
};

static struct list_row item_row(void *data, int index)
{
	struct question *question = data;

	buffer_clear(&question->label);
	item_format_label(question->items.list[index], &question->label);
	return (struct list_row){buffer_span(&question->label), span_of("")};
}

/* A default that is not in the list is no error: it may be a remembered answer that has gone. */
static int set_up_list(struct question *question, const struct options *options,
		       struct problem *problem)
{
	struct items *items = &question->items;
	const int error = options->operand_count
				  ? items_from_arguments(items, options->operands,
							 options->operand_count, problem)
				  : items_from_input(items, STDIN_FILENO, problem);

	question->list =
		(struct list){buffer_span(&question->title), items->count, item_row, question};
	for (int i = items->count - 1; i >= 0 && options->initial; i--)
		if (span_equals(items->list[i], span_of(options->initial)))
			question->list.chosen = i;
	return error;
}

static int set_up_confirm(struct question *question, const struct options *options,
			  struct problem *problem)
{
	int yes = 0;

	if (strlen(options->operands[0]) > LINE_LIMIT)
		return problem_set(problem, -EINVAL, "the text is over %d bytes", LINE_LIMIT);
	if (options->initial && parse_boolean(span_of(options->initial), &yes, problem))
		return problem_set(problem, -EINVAL, "--default takes yes or no here");

	item_format_label(span_of(options->operands[0]), &question->label);
	question->confirm =
		(struct confirm){buffer_span(&question->title), buffer_span(&question->label), yes};
	return 0;
}

static int set_up_entry(struct question *question, const struct options *options,
			struct problem *problem)
{
	const bool is_pin = options->command == COMMAND_PIN;
	const char *initial = options->initial ? options->initial : "";
	struct entry *entry = &question->entry;

	entry->title = buffer_span(&question->title);
	entry->alphabet = span_of(is_pin ? DIGITS : TEXT_ALPHABET);
	entry->min_length = is_pin;
	entry->max_length = ENTRY_LIMIT;
	entry->mask = is_pin ? '*' : 0;

	if (is_pin && initial[strspn(initial, DIGITS)])
		return problem_set(problem, -EINVAL, "--default takes digits here");
	if (span_has_control(span_of(initial)) || !entry_set_text(entry, span_of(initial)))
		return problem_set(problem, -EINVAL,
				   "--default takes one line of UTF-8, of up to %d characters",
				   ENTRY_LIMIT);
	return 0;
}

static int set_up_address(struct question *question, const struct options *options,
			  struct problem *problem)
{
	const char *initial = options->initial ? options->initial : "0.0.0.0";
	struct address *address = &question->address;

	address->title = buffer_span(&question->title);
	address->has_end_sign = true;
	address->ipv6 = strchr(initial, ':');
	if (!address_set_text(address, initial))
		return problem_set(problem, -EINVAL,
				   "--default: '%s' is no address; it takes one such as "
				   "192.168.1.20 or fd00::1",
				   initial);
	return 0;
}

static int set_up(struct question *question, const struct options *options, struct problem *problem)
{
	static const char *const usual_titles[] = {
		[COMMAND_CHOOSE] = "",   [COMMAND_CONFIRM] = "",      [COMMAND_NUMBER] = "Number",
		[COMMAND_TEXT] = "Text", [COMMAND_IP] = "IP address", [COMMAND_PIN] = "PIN",
	};
	const char *title = options->title ? options->title : usual_titles[options->command];

	if (strlen(title) > LINE_LIMIT)
		return problem_set(problem, -EINVAL, "the title is over %d bytes", LINE_LIMIT);

	question->command = options->command;
	item_format_label(span_of(title), &question->title);
	switch (options->command) {
	case COMMAND_CHOOSE:
		return set_up_list(question, options, problem);
	case COMMAND_CONFIRM:
		return set_up_confirm(question, options, problem);
	case COMMAND_NUMBER:
		question->slider.title = buffer_span(&question->title);
		return number_parse_options(options, &question->slider, problem);
	case COMMAND_IP:
		return set_up_address(question, options, problem);
	default:
		return set_up_entry(question, options, problem);
	}
}

int question_create(const struct options *options, struct question **created,
		    struct problem *problem)
{
	struct question *question = calloc(1, sizeof(*question));

	if (!question)
		return problem_set(problem, -ENOMEM, "out of memory");

	const int error = set_up(question, options, problem);
	if (error)
		question_destroy(question);
	else
		*created = question;
	return error;
}

void question_destroy(struct question *question)
{
	if (!question)
		return;

	buffer_finish(&question->title);
	buffer_finish(&question->label);
	items_finish(&question->items);
	free(question);
}

enum menu_result question_press(struct question *question, enum key key)
{
	switch (question->command) {
	case COMMAND_CHOOSE:
		return list_press(&question->list, key);
	case COMMAND_CONFIRM:
		if (key == KEY_ENTER && !question->confirm.yes)
			return MENU_CANCELLED;
		return confirm_press(&question->confirm, key);
	case COMMAND_NUMBER:
		return slider_press(&question->slider, key);
	case COMMAND_IP:
		return address_press(&question->address, key);
	default:
		return entry_press(&question->entry, key);
	}
}

void question_draw(struct question *question, struct canvas *canvas, struct menu_time time)
{
	switch (question->command) {
	case COMMAND_CHOOSE:
		list_draw(&question->list, canvas, time);
		break;
	case COMMAND_CONFIRM:
		confirm_draw(&question->confirm, canvas, time);
		break;
	case COMMAND_NUMBER:
		slider_draw(&question->slider, canvas, time);
		break;
	case COMMAND_IP:
		address_draw(&question->address, canvas, time);
		break;
	default:
		entry_draw(&question->entry, canvas, time);
	}
}

void question_format_answer(const struct question *question, struct buffer *out)
{
	char number[SLIDER_TEXT_SIZE];
	char address[INET6_ADDRSTRLEN];

	switch (question->command) {
	case COMMAND_CHOOSE:
		buffer_append_line(out, question->items.list[question->list.chosen]);
		break;
	case COMMAND_CONFIRM:
		break;
	case COMMAND_NUMBER:
		slider_format(&question->slider, question->slider.value, number);
		buffer_append_line(out, span_of(number));
		break;
	case COMMAND_IP:
		address_format(&question->address, address);
		buffer_append_line(out, span_of(address));
		break;
	default:
		entry_format(&question->entry, out);
		buffer_append(out, "\n", 1);
	}
}
