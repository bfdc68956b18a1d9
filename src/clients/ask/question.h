/* The question that the command line asks, whatever its kind. */
#pragma once

#include "menu/menu.h"
#include "options.h"

struct question;

/* -EINVAL means a wrong command line or a wrong list. The options must outlive the question. */
int question_create(const struct options *options, struct question **created,
		    struct problem *problem);
void question_destroy(struct question *question);

/* The answer no to a confirmation counts as MENU_CANCELLED. */
enum menu_result question_press(struct question *question, enum key key);
void question_draw(struct question *question, struct canvas *canvas, struct menu_time time);

/* Appends what is to be printed for an accepted answer. */
void question_format_answer(const struct question *question, struct buffer *out);
