#include "learn.h"

#include <errno.h>
#include <stdio.h>

enum { NEEDED_STEPS = 3 };

static const struct {
	enum key key;
	const char *label;
} steps[LEARN_STEPS] = {
	{KEY_UP, "UP"},     {KEY_DOWN, "DOWN"},   {KEY_ENTER, "ENTER"},
	{KEY_LEFT, "LEFT"}, {KEY_RIGHT, "RIGHT"}, {KEY_ESCAPE, "ESCAPE"},
};

static bool was_given(const struct learning *learning, struct span reported)
{
	for (int step = 0; step < learning->step; step++)
		if (span_equals(span_of(learning->reported[step]), reported))
			return true;
	return false;
}

enum menu_result learn_press(struct learning *learning, struct span reported)
{
	const bool is_new = !was_given(learning, reported);

	learning->repeated = !is_new && learning->step < NEEDED_STEPS;
	if (is_new)
		snprintf(learning->reported[learning->step], sizeof(learning->reported[0]), "%.*s",
			 (int)reported.length, reported.bytes);
	if (!learning->repeated)
		learning->step++;
	return learning->step == LEARN_STEPS ? MENU_ACCEPTED : MENU_CHANGED;
}

void learn_draw(const struct learning *learning, struct canvas *canvas)
{
	const bool is_narrow = canvas->columns < 16;
	const int row = (canvas->rows - 1) / 2;
	const char *hint = "";
	char text[32];

	if (learning->repeated)
		hint = is_narrow ? "In use" : "That key is used";
	else if (learning->step >= NEEDED_STEPS)
		hint = is_narrow ? "UP: skip" : "or UP to skip";

	snprintf(text, sizeof(text), "%d/%d", learning->step + 1, LEARN_STEPS);
	if (row > 0)
		menu_draw_title(canvas, span_of("Keypad"), span_of(text), (struct menu_time){0});
	else if (!hint[0])
		canvas_center(canvas, 1, span_of(text));

	snprintf(text, sizeof(text), is_narrow ? "%s?" : "Press %s", steps[learning->step].label);
	canvas_center(canvas, row, span_of(text));
	canvas_center(canvas, row + 1, span_of(hint));
}

/* A key is reported by its name, or else its code. Returns how many keys have that name. */
static int find_code(struct span map, struct span reported, struct span *code)
{
	struct span line;
	int count = 0;

	*code = reported;
	while (span_take_line(&map, &line)) {
		const struct span word = span_take_word(&line, " ");

		if (span_equals(span_trim(line), reported)) {
			*code = word;
			count++;
		}
	}
	return count;
}

/* Whether an old line of the map must go: its name has been given out, or its key renamed. */
static bool is_replaced(const struct learning *learning, struct span name)
{
	for (int step = 0; step < LEARN_STEPS; step++)
		if (learning->reported[step][0] && key_from_name(name) == steps[step].key)
			return true;
	return was_given(learning, name);
}

int learn_format_map(const struct learning *learning, struct span old_map, struct buffer *out,
		     struct problem *problem)
{
	struct span line;
	struct span code;

	for (struct span rest = old_map; span_take_line(&rest, &line);) {
		struct span name = line;

		span_take_word(&name, " ");
		if (!is_replaced(learning, span_trim(name)))
			buffer_append_line(out, line);
	}

	for (int step = 0; step < LEARN_STEPS; step++) {
		const struct span reported = span_of(learning->reported[step]);

		if (!reported.length)
			continue;
		if (find_code(old_map, reported, &code) > 1)
			return problem_set(problem, -ENOTUNIQ,
					   "several keys are named '%s', so they cannot be told "
					   "apart; take them out of keypad/map first",
					   reported.bytes);
		buffer_printf(out, "%.*s %s\n", (int)code.length, code.bytes,
			      key_name(steps[step].key));
	}
	return out->failed ? problem_set(problem, -ENOMEM, "out of memory") : 0;
}
