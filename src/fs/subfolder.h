/* The folders that users make and remove: pages and widgets. */
#pragma once

#include "node.h"

/* Makes the folder with all its files, and leaves its node in `call`. */
int subfolder_make(struct call *call, struct node *parent, const char *name);

/* Whether an open file holds the lease of this page's folder. */
bool is_leased(const struct fs *fs, const struct node *page);

/* Removes the folder, and wakes whoever waits on one of its files or holds its lease. */
void subfolder_remove(struct fs *fs, struct node *folder);

/* The folder of the page that the screen has chosen, even under an alert. NULL if none shows. */
struct node *subfolder_of_shown_page(struct fs *fs);

/* The folder of the page to which a file belongs. That of the top folder's page is the root. */
struct node *subfolder_of_page(struct node *node);
