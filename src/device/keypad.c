#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "orbitalfs/base/parse.h"
#include "orbitalfs/device/device.h"

#define MAP_KEY "keypad/map"
#define EXAMPLE "each line is a key's code and its name, such as 'A up'"

void keypad_load(struct device *device)
{
	const struct span stored = item_bytes(device, ITEM_KEY_CODES);
	uint8_t *codes = device->keypad.codes;

	for (int i = 0; i < KEY_COUNT; i++) {
		codes[i] = (uint8_t)('A' + i);
		codes[KEY_COUNT + i] = (uint8_t)('a' + i);
	}
	if (stored.length == KEY_CODE_BYTES && device_has(device, FEATURE_KEY_CODES))
		memcpy(codes, stored.bytes, KEY_CODE_BYTES);
}

static bool is_down_code(const struct device *device, int code)
{
	return memchr(device->keypad.codes, code, KEY_COUNT);
}

static int parse_code(struct span word, int *code, struct problem *problem)
{
	if (word.length == 1 && word.bytes[0] > ' ' && word.bytes[0] <= MAX_KEY_CODE) {
		*code = (uint8_t)word.bytes[0];
		return 0;
	}
	if (parse_number(word, 1, MAX_KEY_CODE, code, problem) == 0)
		return 0;

	const bool incomplete = problem->incomplete;
	problem_describe(problem, "'%.*s' is no key code; " EXAMPLE, SPAN_QUOTE(word));
	problem->incomplete = incomplete;
	return -EINVAL;
}

static struct span find_name(struct span map, int wanted)
{
	struct problem ignored;
	struct span line;
	int code;

	while (span_take_line(&map, &line))
		if (!parse_code(span_take_word(&line, " "), &code, &ignored) && code == wanted)
			return span_trim(line);
	return span_of("");
}

/* Nothing documents the codes of the largest keypads, so there any character will do. */
static bool is_press(const struct device *device, uint8_t code)
{
	return is_down_code(device, code) || find_name(keypad_map(device), code).length ||
	       (device->profile.model->keys > KEY_COUNT && code > ' ' && code <= MAX_KEY_CODE);
}

static void report(struct device *device, uint8_t code, bool pressed)
{
	struct span name = find_name(keypad_map(device), code);
	char plain[8];

	if (!name.length || name.length > KEY_NAME_LIMIT) {
		snprintf(plain, sizeof(plain), code > ' ' ? "%c" : "0x%02x", code);
		name = span_of(plain);
	}
	device->listener.key(device->listener.data, name, pressed);
}

/* A poll's answer can come late, so its flag for more keys may be on any byte. */
void keypad_receive(struct device *device, uint8_t byte)
{
	const uint8_t code = byte & ~MORE_KEYS;
	struct keypad *keypad = &device->keypad;
	const uint8_t *up = memchr(keypad->codes + KEY_COUNT, code, KEY_COUNT);

	if (code == NO_KEY || !device_has(device, FEATURE_KEYPAD))
		return;

	if (is_press(device, code)) {
		settings_wake(device);
		report(device, code, true);
	} else if (up && settings_get(device, SETTING_REPEAT) == REPEAT_UPDOWN) {
		report(device, *(up - KEY_COUNT), false);
	} else if (!up) {
		keypad->strays++;
	}
}

struct span keypad_map(const struct device *device)
{
	return state_get(device->state, MAP_KEY);
}

static int check_name(struct span name, struct problem *problem)
{
	if (!name.length) {
		problem_describe(problem, "a name is missing; " EXAMPLE);
		problem->incomplete = true;
		return -EINVAL;
	}
	if (name.length > KEY_NAME_LIMIT)
		return problem_set(problem, -ERANGE, "'%.*s' is over %d bytes; take a shorter name",
				   SPAN_QUOTE(name), KEY_NAME_LIMIT);
	if (span_has_control(name))
		return problem_set(problem, -EINVAL, "a name holds a control character; " EXAMPLE);
	return 0;
}

static bool is_lower_case(int code)
{
	return code >= 'a' && code <= 'z';
}

static int add_to_map(const struct device *device, struct span line, struct buffer *map,
		      struct problem *problem)
{
	const struct span word = span_take_word(&line, " \t");
	const struct span name = span_trim(line);
	int code;
	int error = parse_code(word, &code, problem);

	if (error || (error = check_name(name, problem)))
		return error;
	if (word.length == 1 && is_lower_case(code) && !is_down_code(device, code))
		code -= 'a' - 'A';
	if (find_name(buffer_span(map), code).length)
		return problem_set(problem, -EINVAL, "'%.*s' is named twice; keep one of the lines",
				   SPAN_QUOTE(word));

	const bool plain = code > ' ' && (!is_lower_case(code) || is_down_code(device, code));
	buffer_printf(map, plain ? "%c " : "0x%02x ", code);
	buffer_append_line(map, name);
	return 0;
}

int keypad_set_map(struct device *device, struct span text, bool trial, struct problem *problem)
{
	struct buffer map = {0};
	struct span line;
	int error = 0;

	while (!error && span_take_line(&text, &line))
		if (span_trim(line).length)
			error = add_to_map(device, span_trim(line), &map, problem);

	if (!error && !trial) {
		state_set(device->state, MAP_KEY, buffer_span(&map));
		state_save(device->state);
	}
	buffer_finish(&map);
	return error;
}

void keypad_clear(struct device *device)
{
	device->keypad.must_clear = device->link.online && !lock_blocks(device, 0);
	scheduler_run(device);
}

bool keypad_send(struct device *device)
{
	if (!device->keypad.must_clear)
		return false;

	device->keypad.must_clear = false;
	line_put_order(device, ORDER_CLEAR_KEYS);
	return true;
}
