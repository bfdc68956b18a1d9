#include "greeting.h"

#include "subfolder.h"

bool greeting_remove_all(struct fs *fs)
{
	bool found = false;
	struct node *next;

	for (struct node *page = node_child(fs->root, "pages")->children; page; page = next) {
		next = page->next;
		if (page->marks & PAGE_GREETING) {
			subfolder_remove(fs, page);
			found = true;
		}
	}
	return found;
}

void greeting_note_drawing(struct fs *fs, struct node *node)
{
	if (fs->has_drawn || subfolder_of_page(node)->marks & PAGE_GREETING)
		return;

	fs->has_drawn = true;
	greeting_remove_all(fs);
}
