#include "capture.h"

#include "subfolder.h"
#include "waiter.h"

/* An alert gives the keys back to everybody, unless it interrupts the typing of a secret. */
static const struct node *page_with_keys(struct fs *fs)
{
	const struct node *page = subfolder_of_shown_page(fs);

	if (page && screen_shows_alert(fs->screen) && !(page->marks & PAGE_SECRET))
		return NULL;
	return page;
}

static bool reads_keys_of(const struct handle *handle, const struct node *page)
{
	return page && handle->presses && handle->node->parent == page;
}

/* The reader who has had the page's keys open for longest, or NULL. Handles go newest first. */
static const struct handle *first_reader(const struct fs *fs, const struct node *page)
{
	const struct handle *first = NULL;

	for (const struct handle *handle = fs->handles; handle; handle = handle->next)
		if (reads_keys_of(handle, page))
			first = handle;
	return first;
}

bool capture_is_active(struct fs *fs)
{
	return first_reader(fs, page_with_keys(fs));
}

bool capture_awaits_release(const struct fs *fs)
{
	for (size_t i = 0; i < CAPTURED_KEYS; i++)
		if (fs->captured[i])
			return settings_get(fs->parts->settings, SETTING_REPEAT) == REPEAT_UPDOWN;
	return false;
}

/* Takes the key off the list of captured ones, and returns whether it was there. */
static bool forget_key(struct fs *fs, uint32_t key)
{
	bool found = false;

	for (size_t i = 0; i < CAPTURED_KEYS; i++) {
		if (fs->captured[i] == key) {
			fs->captured[i] = 0;
			found = true;
		}
	}
	return found;
}

/* A release follows its press, even if the page has gone meanwhile: it names the key too. */
bool capture_key(struct fs *fs, struct span name, bool pressed)
{
	const bool was_captured = forget_key(fs, span_hash(name));

	if (!pressed)
		return was_captured;

	const struct node *page = page_with_keys(fs);
	const struct handle *first = first_reader(fs, page);
	if (!first)
		return false;

	memmove(fs->captured + 1, fs->captured, sizeof(fs->captured) - sizeof(*fs->captured));
	fs->captured[0] = span_hash(name);

	for (const struct handle *handle = fs->handles; handle; handle = handle->next)
		if (page->marks & PAGE_SECRET ? handle == first : reads_keys_of(handle, page))
			events_add(handle->presses, span_of(""), name);
	pollers_wake(fs, first->node);
	waiters_wake(fs);
	return true;
}
