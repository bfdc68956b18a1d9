/* Turns key codes into named presses. A byte that is no key's code is noise, not a press. */
#pragma once

#include "orbitalfs/protocol/command.h"

struct device;

struct keypad {
	uint8_t codes[KEY_CODE_BYTES];
	bool must_clear;
	uint64_t strays;
};

/* Takes up the codes that the module has now. */
void keypad_load(struct device *device);
bool keypad_is_code(const struct device *device, uint8_t byte);
bool keypad_is_down_code(const struct device *device, int code);

/* Returns whether it was a key's. */
bool keypad_receive(struct device *device, uint8_t byte);

void keypad_clear(struct device *device);

/* Puts one command, if one is needed. */
bool keypad_send(struct device *device);
