#include "error_file.h"

void error_file_set(struct fs *fs, const char *text)
{
	buffer_clear(&fs->error);
	buffer_append_line(&fs->error, span_of(text));
	node_touch(fs, node_child(fs->root, "error"));
}

void error_file_explain(struct fs *fs, const struct node *node, const char *name,
			const char *reason)
{
	const struct node_path path = node_path(node);
	struct problem problem;

	problem_describe(&problem, "%s%s%s: %s", path.text, name && path.text[0] ? "/" : "",
			 name ? name : "", reason);
	if (reason[0])
		error_file_set(fs, problem.text);
}
