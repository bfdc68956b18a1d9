/* Checks bytes that a user wants sent as they are. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/protocol/setting.h"

enum raw_effect {
	RAW_SEND,    /* the bytes go to the module as they are */
	RAW_SETTING, /* a file holds this too, so set `setting` to `value` instead */
	RAW_NOTHING, /* it asks for what always holds, so nothing is sent */
};

struct raw_command {
	size_t length; /* 1 for a byte of text; 0 when the bytes are only a command's beginning */
	enum raw_effect effect;
	enum setting setting;
	int value;
	bool is_duty; /* the setting is an output, given as a fan's duty and not as on or off */
};

/*
 * Reads the first command of `count` > 0 bytes. -EINVAL: the model does not know it; -ERANGE;
 * -EPERM: a query, a permanent write, a timer, or a change to a mode that the link depends on.
 */
int raw_parse(const struct profile *profile, const uint8_t *bytes, size_t count,
	      struct raw_command *command, struct problem *problem);
