/* Making a page that lasts as long as a descriptor. */
#pragma once

#include "orbitalfs/base/problem.h"

enum { PAGE_NAME_SIZE = 65 };

struct lease {
	int fd; /* polls as POLLERR once the page or the daemon has gone */
	char name[PAGE_NAME_SIZE];
	int level; /* the N of a stacked page, else 0 */
};

/*
 * Makes and leases a page in one step, so that a kill at any moment leaves nothing. A stacked page
 * is called NAME-N, where N is above that of any other.
 */
int lease_take(struct lease *lease, int top_folder, const char *name, bool stacked,
	       struct problem *problem);

/* Gives the page a property that the daemon knows, such as "greeting". */
int lease_mark(const struct lease *lease, const char *property);
