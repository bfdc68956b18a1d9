#include "widgets.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <strings.h>

#include "cells.h"
#include "words.h"

/*
 * `fields` has a letter for each word of widget_set:
 *
 *   x y r b w h n   x, y, right, bottom, width (unused), height, number: each begins with a digit
 *   N S             number, speed: any word is taken
 *   D M             direction: h or v, and for M also m
 *   T I             a text, an icon's name
 */
static const struct {
	const char *name;
	const char *fields;
	const char *usage;
} kinds[] = {
	[LCD_STRING] = {"string", "xyT", "X Y TEXT"},
	[LCD_TITLE] = {"title", "T", "TEXT"},
	[LCD_HBAR] = {"hbar", "xyN", "X Y DOTS"},
	[LCD_VBAR] = {"vbar", "xyN", "X Y DOTS"},
	[LCD_ICON] = {"icon", "xyI", "X Y ICON_NAME"},
	[LCD_NUM] = {"num", "xn", "X DIGIT"},
	[LCD_SCROLLER] = {"scroller", "xyrbMST", "LEFT TOP RIGHT BOTTOM h|v|m SPEED TEXT"},
	[LCD_FRAME] = {"frame", "xyrbwhDS", "LEFT TOP RIGHT BOTTOM WIDTH HEIGHT h|v SPEED"},
};

static const char *icon_text(const char *name)
{
	/* clang-format off */
	static const char *const icons[][2] = {
		{"BLOCK_FILLED", "█"}, {"HEART_OPEN", "♡"}, {"HEART_FILLED", "♥"}, {"ELLIPSIS", "…"},
		{"ARROW_UP", "↑"}, {"ARROW_DOWN", "↓"}, {"ARROW_LEFT", "←"}, {"ARROW_RIGHT", "→"},
		{"CHECKBOX_OFF", "□"}, {"CHECKBOX_ON", "■"}, {"CHECKBOX_GRAY", "▒"},
		{"SELECTOR_AT_LEFT", ">"}, {"SELECTOR_AT_RIGHT", "<"},
		{"STOP", "■ "}, {"PAUSE", "||"}, {"PLAY", "▶ "}, {"PLAYR", "◀ "}, {"REC", "● "},
		{"FF", "▶▶"}, {"FR", "◀◀"}, {"NEXT", "▶|"}, {"PREV", "|◀"},
	};
	/* clang-format on */

	for (size_t i = 0; i < ARRAY_LENGTH(icons); i++)
		if (strcasecmp(name, icons[i][0]) == 0)
			return icons[i][1];
	return NULL;
}

/* The link that points to the first widget with this id, at any depth; or NULL. */
static struct lcd_widget **find(struct lcd_widget **link, const char *id)
{
	for (; *link; link = &(*link)->next) {
		struct lcd_widget **found =
			strcmp((*link)->id, id) == 0 ? link : find(&(*link)->children, id);

		if (found)
			return found;
	}
	return NULL;
}

static int count_widgets(const struct lcd_widget *widget)
{
	int total = 0;

	for (; widget; widget = widget->next)
		total += 1 + count_widgets(widget->children);
	return total;
}

int widgets_add(struct lcd_widget **list, struct client *owner, const char *const *words,
		struct problem *problem)
{
	const char *id = words[0];
	const char *kind_name = words[1];
	const char *const *option = words + 2;
	size_t kind = 0;

	while (kind < ARRAY_LENGTH(kinds) && strcmp(kind_name, kinds[kind].name) != 0)
		kind++;
	if (kind == ARRAY_LENGTH(kinds))
		return problem_set(problem, -EINVAL, "Unknown kind of widget");
	if (count_widgets(*list) == MAX_SCREEN_WIDGETS)
		return problem_set(problem, -ENOSPC, "A screen takes at most %d widgets",
				   MAX_SCREEN_WIDGETS);

	if (option[0] && strcmp(word_without_dash(option[0]), "in") == 0) {
		struct lcd_widget **frame = option[1] ? find(list, option[1]) : NULL;

		if (!frame || (*frame)->kind != LCD_FRAME)
			return problem_set(problem, -ENOENT, "-in takes the id of a frame");
		list = &(*frame)->children;
	}

	const size_t id_size = strlen(id) + 1;
	while (*list)
		list = &(*list)->next;
	*list = client_allocate(owner, sizeof(**list) + id_size, problem);
	if (!*list)
		return -ENOMEM;

	(*list)->kind = (enum lcd_widget_kind)kind;
	memcpy((*list)->id, id, id_size);
	return 0;
}

/* Returns whether the word is valid. */
static bool read_field(char field, const char *word, struct lcd_values *values, const char **text)
{
	int *const numbers[128] = {
		['x'] = &values->x,      ['y'] = &values->y,      ['r'] = &values->right,
		['b'] = &values->bottom, ['h'] = &values->height, ['n'] = &values->number,
		['N'] = &values->number, ['S'] = &values->speed,
	};

	if (numbers[(int)field])
		*numbers[(int)field] = word_number(word);

	switch (field) {
	case 'T':
		*text = word;
		return true;
	case 'I':
		*text = icon_text(word);
		return *text;
	case 'D':
	case 'M':
		values->direction = word[0];
		return word[0] == 'h' || word[0] == 'v' || (word[0] == 'm' && field == 'M');
	default:
		return isupper((unsigned char)field) || isdigit((unsigned char)word[0]);
	}
}

int widgets_set(struct lcd_widget **list, struct client *owner, const char *const *words,
		struct problem *problem)
{
	struct lcd_widget **link = find(list, *words++);
	struct lcd_values values = {0};
	const char *text = "";

	if (!link)
		return problem_set(problem, -ENOENT, "Unknown widget id");

	struct lcd_widget *widget = *link;
	const char *field = kinds[widget->kind].fields;
	while (*field && *words && read_field(*field, *words, &values, &text)) {
		field++;
		words++;
	}
	if (*field || *words)
		return problem_set(problem, -EINVAL,
				   "Usage for this %s: widget_set SCREEN WIDGET %s",
				   kinds[widget->kind].name, kinds[widget->kind].usage);

	struct lcd_values *stored =
		client_allocate(owner, sizeof(values) + strlen(text) * sizeof(int32_t), problem);
	if (!stored)
		return -ENOMEM;

	*stored = values;
	stored->length = cells_decode(text, stored->text);
	client_free(owner, widget->values);
	widget->values = stored;
	return 0;
}

static void unlink_widget(struct lcd_widget **link, struct client *owner)
{
	struct lcd_widget *widget = *link;

	*link = widget->next;
	widgets_clear(&widget->children, owner);
	client_free(owner, widget->values);
	client_free(owner, widget);
}

int widgets_delete(struct lcd_widget **list, struct client *owner, const char *const *words,
		   struct problem *problem)
{
	struct lcd_widget **link = find(list, words[0]);

	if (!link)
		return problem_set(problem, -ENOENT, "Unknown widget id");

	unlink_widget(link, owner);
	return 0;
}

void widgets_clear(struct lcd_widget **list, struct client *owner)
{
	while (*list)
		unlink_widget(list, owner);
}
