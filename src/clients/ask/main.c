/* orbitalfs-ask: one question on a page of its own, answered on the keypad. */
#include <errno.h>
#include <string.h>

#include "learn.h"
#include "mount.h"
#include "orbitalfs/base/log.h"
#include "panel.h"
#include "question.h"

enum { PRIORITY = 10000 };

enum status {
	STATUS_WAITING = -1,
	STATUS_ANSWERED = 0,
	STATUS_CANCELLED = 1,
	STATUS_USAGE = 2,
	STATUS_FAILED = 3,
	STATUS_TIMED_OUT = 124,
};

struct dialog {
	struct options options;
	struct loop loop;
	struct panel *panel;
	struct question *question; /* NULL while the keys are learnt */
	struct learning learning;
	struct timer marquee;
	struct timer timeout;
	usec_t last_key;
	enum status status;
};

/* The first outcome stands. */
static void conclude(struct dialog *dialog, enum status status)
{
	if (dialog->status == STATUS_WAITING)
		dialog->status = status;
}

static void fail(struct dialog *dialog, const char *what, int error)
{
	if (dialog->status == STATUS_WAITING)
		log_error("%s: %s", what, strerror(-error));
	conclude(dialog, STATUS_FAILED);
}

static void draw(void *data)
{
	struct dialog *dialog = data;
	struct canvas canvas;

	if (dialog->status != STATUS_WAITING)
		return;

	panel_blank_canvas(dialog->panel, &canvas);
	if (dialog->question)
		question_draw(dialog->question, &canvas,
			      (struct menu_time){dialog->last_key, clock_now()});
	else
		learn_draw(&dialog->learning, &canvas);

	const int error = panel_draw(dialog->panel, &canvas);
	if (error)
		fail(dialog, "cannot draw", error);
	timer_set(&dialog->marquee, panel_is_showing(dialog->panel) ? canvas.next_change : NEVER);
}

static void restart_clocks(struct dialog *dialog)
{
	dialog->last_key = clock_now();
	if (dialog->options.timeout)
		timer_set_after(&dialog->timeout, dialog->options.timeout);
}

static void handle_key(void *data, enum key key, struct span name)
{
	struct dialog *dialog = data;

	if (dialog->status != STATUS_WAITING)
		return;

	const enum menu_result result = dialog->question ? question_press(dialog->question, key)
							 : learn_press(&dialog->learning, name);
	if (result == MENU_ACCEPTED)
		conclude(dialog, STATUS_ANSWERED);
	if (result == MENU_CANCELLED)
		conclude(dialog, STATUS_CANCELLED);
	restart_clocks(dialog);
	draw(dialog);
}

static void handle_shown(void *dialog, bool showing)
{
	draw(dialog);
}

static void handle_loss(void *data, int reason)
{
	struct dialog *dialog = data;

	if (dialog->status == STATUS_WAITING)
		log_error(reason == -ENODEV ? "the question's page was removed from %s"
					    : "the daemon behind %s has gone",
			  panel_mount_path(dialog->panel));
	conclude(dialog, STATUS_FAILED);
}

static void handle_timeout(void *dialog)
{
	conclude(dialog, STATUS_TIMED_OUT);
}

static int take_keys(const struct dialog *dialog, struct problem *problem)
{
	const struct key_layout *layout = panel_key_layout(dialog->panel);
	const char *path = panel_mount_path(dialog->panel);
	const int error = panel_capture_keys(dialog->panel, true);

	if (error == -ENOENT)
		return problem_set(problem, error, "the display on %s has no keypad", path);
	if (error)
		return problem_set(problem, error, "cannot read the keys: %s", strerror(-error));
	if (dialog->question && !key_layout_is_usable(layout))
		return problem_set(problem, -ENOKEY,
				   "%s/keypad/map must name the keys up, down and enter; "
				   "run orbitalfs-ask learn",
				   path);
	return 0;
}

static int open_panel(struct dialog *dialog, struct problem *problem)
{
	const struct panel_options options = {
		.mount = dialog->options.mount,
		.name = "ask",
		.priority = PRIORITY,
		.stacked = true,
		.secret = dialog->options.command == COMMAND_PIN,
		.data = dialog,
		.pressed = handle_key,
		.shown = handle_shown,
		.lost = handle_loss,
	};
	const int error = panel_create(&dialog->loop, &options, &dialog->panel, problem);

	return error ? error : take_keys(dialog, problem);
}

/* Ends a sleep that sleep_after began, so that no question is answered unseen. 0 stays 0. */
static void light_glass(const struct dialog *dialog)
{
	const int folder = panel_top_folder(dialog->panel);
	int power;

	if (mount_read_number(folder, "power", &power) == 0 && power)
		mount_write(folder, "power", span_of("1\n"));
}

static void await_answer(struct dialog *dialog)
{
	light_glass(dialog);
	timer_init(&dialog->marquee, &dialog->loop, draw, dialog);
	timer_init(&dialog->timeout, &dialog->loop, handle_timeout, dialog);
	restart_clocks(dialog);
	draw(dialog);

	while (dialog->status == STATUS_WAITING) {
		const int error = loop_dispatch(&dialog->loop);

		if (error)
			fail(dialog, "cannot wait for a key", error);
	}
}

static int save_key_names(const struct dialog *dialog, struct problem *problem)
{
	const int folder = panel_top_folder(dialog->panel);
	struct buffer old_map = {0};
	struct buffer map = {0};
	int error = mount_read(folder, "keypad/map", &old_map);

	if (error)
		problem_describe(problem, "cannot read keypad/map: %s", strerror(-error));
	else
		error = learn_format_map(&dialog->learning, buffer_span(&old_map), &map, problem);
	if (!error && (error = mount_write(folder, "keypad/map", buffer_span(&map))))
		problem_describe(problem, "cannot write keypad/map: %s", strerror(-error));

	buffer_finish(&old_map);
	buffer_finish(&map);
	return error;
}

static int print_answer(const struct question *question, struct problem *problem)
{
	struct buffer answer = {0};
	int error = 0;

	question_format_answer(question, &answer);
	if (answer.length)
		fwrite(answer.bytes, 1, answer.length, stdout);
	if (answer.failed || fflush(stdout) || ferror(stdout))
		error = problem_set(problem, -EIO, "cannot print the answer: %s", strerror(errno));
	buffer_finish(&answer);
	return error;
}

/* The page goes before the answer is printed, so that whoever reads it finds the keys free. */
static int ask(struct dialog *dialog, struct problem *problem)
{
	int error = open_panel(dialog, problem);

	if (!error)
		await_answer(dialog);
	if (dialog->status == STATUS_ANSWERED && !dialog->question)
		error = save_key_names(dialog, problem);
	panel_destroy(dialog->panel);

	if (dialog->status == STATUS_ANSWERED && dialog->question)
		error = print_answer(dialog->question, problem);
	return error;
}

static enum status report(const struct problem *problem, enum status status)
{
	log_error("%s", problem->text);
	return status;
}

int main(int count, char **arguments)
{
	struct dialog dialog = {.status = STATUS_WAITING};
	struct problem problem;
	int error = 0;

	if (options_parse(&dialog.options, count, arguments, &problem))
		return report(&problem, STATUS_USAGE);

	if (dialog.options.command == COMMAND_HELP) {
		options_print_help(stdout);
		return 0;
	}
	if (dialog.options.command == COMMAND_VERSION) {
		puts("orbitalfs-ask " ORBITALFS_VERSION);
		return 0;
	}

	if (dialog.options.command != COMMAND_LEARN)
		error = question_create(&dialog.options, &dialog.question, &problem);
	if (error)
		return report(&problem, error == -EINVAL ? STATUS_USAGE : STATUS_FAILED);

	error = ask(&dialog, &problem);
	question_destroy(dialog.question);
	if (error)
		return report(&problem, STATUS_FAILED);
	return dialog.status;
}
