/* The file `error`, which holds the reason for the last refusal. */
#pragma once

#include "node.h"

void error_file_set(struct fs *fs, const char *text);

/* Sets it to the path of `node`, or of `name` in it, and the reason, unless that is empty. */
void error_file_explain(struct fs *fs, const struct node *node, const char *name,
			const char *reason);
