/* Turns key codes into named presses. A byte that is no key's code is noise, not a press. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/base/span.h"
#include "orbitalfs/protocol/command.h"

enum {
	KEY_NAME_LIMIT = 32
};

struct device;

struct keypad {
	uint8_t codes[KEY_CODE_BYTES];
	bool must_clear;
	uint64_t strays;
};

/* Takes up the codes that the module has now. */
void keypad_load(struct device *device);
void keypad_receive(struct device *device, uint8_t byte);

/* The map is lines of CODE NAME. With `trial` it is only checked. */
struct span keypad_map(const struct device *device);
int keypad_set_map(struct device *device, struct span text, bool trial, struct problem *problem);

void keypad_clear(struct device *device);

/* Puts one command, if one is needed. */
bool keypad_send(struct device *device);
