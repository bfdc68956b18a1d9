/* One screen under test, with a clock that moves only when told to. */
#pragma once

#include "orbitalfs/screen/page.h"
#include "orbitalfs/screen/screen.h"
#include "orbitalfs/screen/widget.h"
#include "unit.h"

#define SCREEN_TEST(test) cmocka_unit_test_setup_teardown(test, rig_set_up, rig_tear_down)

/* For literals that may hold NUL. */
#define LITERAL(text) ((struct span){text, sizeof(text) - 1})

extern struct rig {
	struct geometry geometry;
	struct screen *screen;
	struct page *root;
	usec_t now;
	struct frame frame; /* these two are from the last render */
	usec_t deadline;
	struct problem problem;
	struct buffer text;
} rig;

extern const struct glyph smiley;

/* A 20x4 VFD. */
int rig_set_up(void **state);
int rig_tear_down(void **state);
void rig_restart(int columns, int rows, enum rom rom);

void set_row(struct page *page, int row, const char *text);
struct page *add_page(const char *name, const char *first_row);
struct widget *add_widget(const char *layout, const char *value);
void set_value(struct widget *widget, const char *value);

void render(void);

/* Renders at each deadline on the way, as the daemon does. */
void pass_time(usec_t duration);

/* Renders, and gives the picture with no spaces at the ends of rows and no empty rows below. */
const char *picture(void);

/* Gives what was appended to `rig.text`, and empties it. Valid until the next use. */
const char *take_text(void);

int slots_in_use(void);

/* The same sequence on every run. */
int random_below(int limit);
