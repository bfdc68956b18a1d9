#include "overrides.h"

#include "capture.h"
#include "subfolder.h"

void overrides_follow_page(struct fs *fs)
{
	const struct node *page = subfolder_of_shown_page(fs);
	const bool shows = page && !screen_shows_alert(fs->screen);
	const struct page_overrides *own = &(shows ? page : fs->root)->overrides;
	const bool has_cursor = own->cursor != UNKNOWN;
	struct settings *settings = fs->parts->settings;

	settings_override(settings, SETTING_BRIGHTNESS, own->brightness);
	settings_override(settings, SETTING_BLOCK_CURSOR,
			  has_cursor ? own->cursor == CURSOR_BLOCK : UNKNOWN);
	if (profile_has(fs->profile, FEATURE_UNDERLINE))
		settings_override(settings, SETTING_UNDERLINE_CURSOR,
				  has_cursor ? own->cursor == CURSOR_UNDERLINE : UNKNOWN);
	display_override_cursor(fs->parts->display, has_cursor ? own->cursor_cell : UNKNOWN);
	device_set_secret(fs->device, (page && page->marks & PAGE_SECRET) ||
					      capture_is_active(fs) || capture_awaits_release(fs));
}
