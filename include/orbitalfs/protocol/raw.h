/* Checks bytes that a user wants sent as they are. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/protocol/setting.h"

struct raw_command {
	size_t length;   /* 1 for a byte of text; 0 when the bytes are only a command's beginning */
	bool is_setting; /* a file holds it too, so it is to be sent as `setting` = `value` */
	enum setting setting;
	int value;
};

/*
 * Reads the first command of `count` > 0 bytes. -EINVAL: the model does not know it; -ERANGE;
 * -EPERM: a query, a permanent write, or a mode that the link depends on.
 */
int raw_parse(const struct profile *profile, const uint8_t *bytes, size_t count,
	      struct raw_command *command, struct problem *problem);
